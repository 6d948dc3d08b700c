import { createConfigForNuxt } from '@nuxt/eslint-config/flat'

const COLUMNS = 120

/** The folders of the server, and the others that each may import. No folder imports an entry point. */
const SERVER_FOLDERS = {
  order: [],
  site: ['order'],
  nitro: ['order', 'site'],
  request: ['order', 'site'],
  resolve: ['order', 'site', 'decode'],
  cache: ['order', 'site'],
  decode: ['order'],
  color: [],
  encode: ['order'],
  paint: ['order', 'encode'],
  html: ['order', 'resolve', 'color', 'decode'],
  node: ['order', 'site', 'request', 'resolve', 'decode', 'paint', 'encode'],
  wasm: ['order', 'site', 'resolve', 'color', 'decode', 'paint', 'encode'],
  deliver: ['order', 'site', 'request', 'resolve', 'cache'],
  issue: ['order', 'site', 'resolve', 'cache', 'deliver'],
  devtools: ['order', 'site', 'resolve', 'deliver', 'issue'],
}

/** The folders of the core and of the app. Each may import those before it, so none is in a circle. */
const CORE_ORDER = [
  'geometry', 'flex', 'surface', 'table', 'list', 'imaging', 'layers', 'text', 'emoji', 'hit', 'record', 'sketch',
  'shapes', 'scene',
]
const APP_ORDER = [
  'development', 'paint', 'scene', 'input', 'editor', 'nested', 'renderer', 'sketch', 'pictures', 'ssr', 'cards',
  'composables', 'components',
]

const ONLY_CORE = {
  regex: '^(?!\\.|bidi-js$)|/(app|server|build)/',
  message: 'core is handed all that it needs, and imports only from core.',
}
const NOT_THE_SERVER = [
  {
    regex: '^node:|^@napi-rs/|^h3$|^nitropack|^#canvas/|\\./(server|build)/',
    message: 'Server code must not reach the browser: go through core/bridge.',
  },
  { regex: '^#app$', message: 'All of #app would bring ofetch along: name the file.' },
]
const NOT_THE_APP = { regex: '^vue|^#app|^#build|\\./(app|build)/', message: 'The server imports core, never the app.' }
const NOT_NODE = {
  // Edge runtimes have the modules that are excepted.
  regex: '^@napi-rs/|^node:(?!(async_hooks|buffer|crypto|http|net|util|zlib)$)|(^|/)node/',
  message: 'The native library, processes and files belong in server/node, behind #canvas/host.',
}
const NOT_NITRO = {
  regex: '^(h3$|nitropack|nitro/)',
  message: 'Nitro and h3 differ between their versions, and belong in server/nitro, behind #canvas/nitro.',
}
const NOT_WASM = {
  regex: '^(canvaskit-wasm|@resvg/|#canvas/wasm)|(^|/)wasm/',
  message: 'The Wasm engine belongs in server/wasm, behind #canvas/host: Node builds must not carry it.',
}

const border = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } })

function serverBorder([folder, allowed]) {
  const oneWay = {
    regex: `^(\\.\\./)+(?!\\.\\./|(${['core', ...allowed].join('|')})/)`,
    message: `server/${folder} may import core and these folders alone: ${allowed.join(', ') || 'none'}.`,
  }
  const own = { node: NOT_NODE, wasm: NOT_WASM, nitro: NOT_NITRO }[folder]
  const general = [NOT_THE_APP, NOT_NODE, NOT_WASM, NOT_NITRO].filter(border => border !== own)
  // A subfolder reaches its folder's own files by one step up.
  return [
    border([`src/runtime/server/${folder}/*`], ...general, oneWay),
    border([`src/runtime/server/${folder}/*/*`], ...general, { ...oneWay, regex: `^\\.\\./${oneWay.regex.slice(1)}` }),
  ]
}

function orderedBorders(top, order, ...general) {
  const inOrder = (folder, index) => border([`src/runtime/${top}/${folder}/**`], ...general, {
    regex: `^\\.\\./(?!(${['\\.\\.', ...order.slice(0, index)].join('|')})/|[\\w-]+$)`,
    message: `${top}/${folder} may import these folders of ${top} alone: ${order.slice(0, index).join(', ')}.`,
  })
  return [border([`src/runtime/${top}/**`], ...general), ...order.map(inOrder)]
}

const layout = {
  rules: {
    '@stylistic/max-len': ['error', { code: COLUMNS }],
    'vue/max-attributes-per-line': 'off',
    'vue/singleline-html-element-content-newline': 'off',
  },
}

const source = {
  files: ['src/**'],
  rules: {
    '@typescript-eslint/explicit-module-boundary-types': 'error',
    'max-lines-per-function': ['error', { max: 50, skipBlankLines: true, skipComments: true }],
    'no-nested-ternary': 'error',
    'no-restricted-syntax': ['error', {
      selector: ':not(ExpressionStatement, ForStatement, ForStatement > SequenceExpression) > AssignmentExpression',
      message: 'Give an assignment a statement of its own.',
    }],
    // Props are typed as optional, and most have no default to give.
    'vue/require-default-prop': 'off',
  },
}

const COMPARISON = 'BinaryExpression[operator=/^([<>]=?|[=!]==)$/]'
const tests = {
  files: ['test/**'],
  rules: {
    'no-restricted-syntax': ['error', {
      selector: `CallExpression[callee.name="expect"] > ArrayExpression > ${COMPARISON}`,
      message: 'Give a comparison an expectation of its own, so that a failure shows the value.',
    }],
  },
}

const HOST_GLOBALS = [
  'window', 'document', 'navigator', 'location', 'Image', 'Path2D', 'DOMMatrix', 'process', 'Buffer', 'fetch',
]

export default createConfigForNuxt({
  features: { tooling: true, stylistic: true },
  dirs: { src: ['./playground/app'] },
}).append(
  { ignores: ['**/.cache/**'] },
  layout,
  source,
  tests,
  {
    files: ['playground/**', 'test/**', 'bench/**', 'src/runtime/cards/**'],
    rules: { 'vue/multi-word-component-names': 'off' },
  },
  { files: ['src/runtime/core/**'], rules: { 'no-restricted-globals': ['error', ...HOST_GLOBALS] } },
  ...orderedBorders('core', CORE_ORDER, ONLY_CORE),
  ...orderedBorders('app', APP_ORDER, ...NOT_THE_SERVER),
  border(['src/runtime/server/**'], NOT_THE_APP, NOT_NODE, NOT_WASM, NOT_NITRO),
  ...Object.entries(SERVER_FOLDERS).flatMap(serverBorder),
)
