import { addImports, addTemplate, hasNuxtModule } from '@nuxt/kit'
import type { Nuxt } from '@nuxt/schema'
import { hasThemes } from '../options'
import type { Catalog } from '../runtime/core/text/catalog'
import { addComponents } from './components'
import type { BuildContext } from './context'
import { emojiPatternOf } from './fonts/emoji'

const COMPOSABLES = ['useCanvas', 'useCanvasOgImage', 'useCanvasTheme', 'recordCanvas']

const toModule = (exports: Record<string, unknown>): string =>
  Object.entries(exports).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)}\n`).join('')

function colorModeGlobal(nuxt: Nuxt): string {
  if (!hasNuxtModule('@nuxtjs/color-mode', nuxt)) return ''
  const { colorMode } = nuxt.options as { colorMode?: { globalName?: string } }
  return colorMode?.globalName ?? '__NUXT_COLOR_MODE__'
}

function optionsModule({ nuxt, options }: BuildContext): string {
  const { route, imageHosts, placeholder, placeholderFormat, themes } = options
  // Constants of their own, which the bundler can fold to drop unused code.
  const flags = { hasThemes: hasThemes(options), hasImageHosts: imageHosts.length > 0 }
  const given = { route, imageHosts, placeholder, placeholderFormat, themes }
  return toModule({ ...flags, ...given, colorModeGlobal: colorModeGlobal(nuxt) })
}

/** The built-in emoji are left out of the browser's catalogs, and load when a text matches the pattern. */
function splitOffEmoji({ fonts }: BuildContext): { catalog: Catalog, emojiPattern: string } {
  const emojiPattern = emojiPatternOf(fonts.catalog.at(-1)!.emojiSet)
  return { catalog: fonts.catalog.filter(family => !family.emojiSet), emojiPattern }
}

function emojiModule({ fonts }: BuildContext): string {
  return toModule({ emojiSet: fonts.catalog.at(-1)!.emojiSet ?? { files: [], alsoText: '', ceded: [] } })
}

/** Registers what pages use. There is no plugin and nothing global, so a page without a canvas carries none of it. */
export function setUpApp(context: BuildContext): void {
  const { nuxt, runtime } = context
  addComponents(context)
  addImports([
    ...COMPOSABLES.map(name => ({ name, from: runtime(`app/composables/${name}`) })),
    { name: 'defineCanvasDrawing', from: runtime('core/drawings') },
    { name: 'defineCanvasSketch', from: runtime('core/sketch/define') },
    { name: 'vDraw', from: runtime('app/directive'), meta: { vueDirective: true } },
  ])
  addTemplate({ filename: 'canvas/options.mjs', getContents: () => optionsModule(context) })
  // Twice, so that a page with a sketch and a page with text share no chunk that each must fetch.
  for (const name of ['catalog', 'sketch-fonts']) {
    addTemplate({ filename: `canvas/${name}.mjs`, getContents: () => toModule(splitOffEmoji(context)) })
  }
  addTemplate({ filename: 'canvas/emoji.mjs', getContents: () => emojiModule(context) })

  // Takes the call out of the browser's build, and with it the drawing code in its arguments.
  const { composables } = nuxt.options.optimization.treeShake
  composables.client = { ...composables.client, [runtime('app/composables/useCanvasOgImage')]: ['useCanvasOgImage'] }
}
