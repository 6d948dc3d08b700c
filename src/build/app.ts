import { addComponent, addImports, addTemplate, hasNuxtModule } from '@nuxt/kit'
import type { BuildContext } from './context'

const SHAPES = ['Group', 'Rect', 'Circle', 'Ellipse', 'Line', 'Path', 'Text', 'Image']
const COMPOSABLES = ['useCanvas', 'useCanvasOgImage', 'useCanvasTheme', 'recordCanvas']

const toModule = (exports: Record<string, unknown>): string =>
  Object.entries(exports).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)}\n`).join('')

/** Registers what pages use. There is no plugin and nothing global, so a page without a canvas carries none of it. */
export function setUpApp({ nuxt, options, fonts, runtime }: BuildContext): void {
  for (const name of ['CanvasRenderer', 'CanvasElement']) addComponent({ name, filePath: runtime(`app/components/${name}.vue`) })
  for (const shape of SHAPES) addComponent({ name: `Canvas${shape}`, export: `Canvas${shape}`, filePath: runtime('app/shapes/components') })
  addImports([
    ...COMPOSABLES.map(name => ({ name, from: runtime(`app/composables/${name}`) })),
    { name: 'defineCanvasDrawing', from: runtime('core/drawings') },
    { name: 'vDraw', from: runtime('app/directive'), meta: { vueDirective: true } },
  ])

  const { route, imageHosts, placeholder, themes } = options
  // Constants of their own, which the bundler can fold to drop unused code.
  const flags = { hasThemes: Object.keys(themes).length > 0, hasImageHosts: imageHosts.length > 0 }
  const colorModeGlobal = (): string =>
    hasNuxtModule('@nuxtjs/color-mode', nuxt) ? (nuxt.options as { colorMode?: { globalName?: string } }).colorMode?.globalName ?? '__NUXT_COLOR_MODE__' : ''
  addTemplate({
    filename: 'canvas/options.mjs',
    getContents: () => toModule({ ...flags, route, imageHosts, placeholder, themes, colorModeGlobal: colorModeGlobal() }),
  })
  addTemplate({ filename: 'canvas/catalog.mjs', getContents: () => toModule({ catalog: fonts.catalog }) })

  // Takes the call out of the browser's build, and with it the drawing code in its arguments.
  const shaken = nuxt.options.optimization.treeShake.composables.client ??= {}
  shaken[runtime('app/composables/useCanvasOgImage')] = ['useCanvasOgImage']
}
