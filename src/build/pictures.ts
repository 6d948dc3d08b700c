import { addImports, addPlugin, addTemplate, addTypeTemplate } from '@nuxt/kit'
import { uneval } from 'devalue'
import type { ShareDefaults } from '../runtime/core/pictures'
import { FORMATS, routeFor } from '../runtime/server/order/formats'
import type { Format } from '../runtime/server/order/formats'
import { checkShareDefaults } from './check-options'
import type { BuildContext } from './context'

type Rules = Record<string, { canvasOgImage?: ShareDefaults | false } | undefined>

/** Which of them types `routeRules` depends on the versions of Nuxt and Nitro. */
const RULE_INTERFACES = {
  '@nuxt/schema': 'RouteRuleConfigExtensions',
  'nitropack': 'NitroRouteConfig',
  'nitropack/types': 'NitroRouteConfig',
}

/** The option and the route rules that give pages a share image, by the names under which they were written. */
function shareDefaultsOf({ nuxt, options }: BuildContext): [name: string, given: ShareDefaults | false][] {
  const rules = { ...nuxt.options.routeRules, ...nuxt.options.nitro.routeRules } as Rules
  const ruled = Object.entries(rules).flatMap(([path, rule]): [string, ShareDefaults | false][] =>
    rule?.canvasOgImage === undefined ? [] : [[`routeRules["${path}"].canvasOgImage`, rule.canvasOgImage]])
  return [['canvas.ogImage', options.ogImage ?? false], ...ruled]
}

/** The drawings that the config names, each with where it does. */
export const drawingsInConfig = (context: BuildContext): [drawing: string, option: string][] =>
  shareDefaultsOf(context).flatMap(([name, given]) => given && given.drawing ? [[given.drawing, name]] : [])

function picturesModule({ options: { route, ogImage = false } }: BuildContext): string {
  const routes = Object.fromEntries(Object.keys(FORMATS).map(format => [format, routeFor(route, format as Format)]))
  return `export const routes = ${JSON.stringify(routes)}\nexport const ogImage = ${uneval(ogImage)}\n`
}

function ruleTypes({ runtime }: BuildContext): string {
  const augment = ([module, name]: [string, string]): string => `declare module '${module}' {
  interface ${name} {
    /**
     * The share image of matching pages that do not set their own, or false for none. A rule without a drawing is
     * merged with canvas.ogImage, and a rule with one replaces it.
     *
     * @example
     * routeRules: { '/blog/**': { canvasOgImage: { drawing: 'post', props: { tag: 'Blog' } } } }
     */
    canvasOgImage?: ShareDefaults | false
  }
}
`
  const imports = `import type { ShareDefaults } from ${JSON.stringify(runtime('core/pictures'))}\n`
  return [imports, ...Object.entries(RULE_INTERFACES).map(augment)].join('\n')
}

/** Registers the URLs of pictures, and the share image that pages get from the config. */
export function setUpPictures(context: BuildContext): void {
  const { nuxt, runtime } = context
  nuxt.hook('modules:done', () => {
    for (const [name, given] of shareDefaultsOf(context).slice(1)) checkShareDefaults(given, name, false)
  })
  addImports({ name: 'useCanvasPicture', from: runtime('app/composables/useCanvasPicture') })
  addPlugin({ src: runtime('app/ssr/default-share'), mode: 'server' })
  addTemplate({ filename: 'canvas/pictures.mjs', getContents: () => picturesModule(context) })
  const everywhere = { nuxt: true, nitro: true, node: true }
  addTypeTemplate({ filename: 'types/canvas-rules.d.ts', getContents: () => ruleTypes(context) }, everywhere)
}
