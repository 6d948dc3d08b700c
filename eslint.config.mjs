import { createConfigForNuxt } from '@nuxt/eslint-config/flat'

const border = (files, regex, message) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } })

export default createConfigForNuxt({ features: { tooling: true, stylistic: true }, dirs: { src: ['./playground/app'] } }).append(
  { ignores: ['**/.cache/**'] },
  {
    rules: {
      'vue/max-attributes-per-line': 'off',
      'vue/singleline-html-element-content-newline': 'off',
    },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Props are typed as optional, and most have no default to give.
      'vue/require-default-prop': 'off',
    },
  },
  { files: ['playground/**', 'test/**', 'bench/**'], rules: { 'vue/multi-word-component-names': 'off' } },
  border(['src/runtime/core/**'], '^(?!\\.)|/(app|server|build)/', 'core is handed all that it needs, and imports only from core.'),
  border(
    ['src/runtime/app/**'], '^node:|^@napi-rs/|^h3$|^nitropack|^#canvas/|\\./(server|build)/|^#app$',
    'Server code must not reach the browser: go through core/bridge. And all of #app would bring ofetch along: name the file.',
  ),
  border(['src/runtime/server/**'], '^vue|^#app|^#build|\\./(app|build)/', 'The server imports core, never the app.'),
  {
    files: ['src/runtime/core/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'location', 'Image', 'Path2D', 'DOMMatrix', 'process', 'Buffer', 'fetch'] },
  },
)
