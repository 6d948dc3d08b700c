// In development, a card's stylesheets are asked of Vite each time that it is drawn.
import { resolve } from 'node:path'
import type { EnvironmentModuleNode, Plugin, ViteDevServer } from 'vite'
import type { Sheet } from '../../runtime/server/html/css/sheet'
import type { AppStyles } from '../../runtime/server/html/styles'
import { lowerSheet } from './lower'

/** Followed by the components that a card has rendered, and by a count, which keeps any cache from answering. */
export const LIVE_ID = 'virtual:nuxt-canvas-styles/'

const STYLESHEET = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss|sss)(?:$|\?)/
const ENTRY = /\/app\/entry\.m?js(?:$|\?)/
const NOT_APPLIED = /[?&](?:inline|raw|url)\b/

function stylesheetsOf(nodes: Iterable<EnvironmentModuleNode | undefined>, seen: Set<EnvironmentModuleNode>): string[] {
  return [...nodes].flatMap((node) => {
    if (!node?.id || seen.has(node)) return []
    seen.add(node)
    if (STYLESHEET.test(node.id)) return NOT_APPLIED.test(node.id) ? [] : node.url
    // What is imported on demand, such as a page, is not on every page.
    const onDemand = new Set(node.transformResult?.dynamicDeps)
    return stylesheetsOf([...node.importedModules].filter(({ url }) => !onDemand.has(url)), seen)
  })
}

export function liveStyles(findMetrics: () => Promise<AppStyles['metrics']>): Plugin {
  const lowered = new Map<string, { css: string, sheet: Sheet }>()
  let server: ViteDevServer

  async function sheetAt(url: string): Promise<Sheet> {
    const direct = url.includes('?') ? url.replace('?', '?direct&') : `${url}?direct`
    const { client } = server.environments
    // Tailwind and UnoCSS make their rules from other files, and do not hear of a card that no page has loaded.
    const known = await client.moduleGraph.getModuleByUrl(direct)
    if (known) client.moduleGraph.invalidateModule(known)
    const css = (await client.transformRequest(direct))?.code ?? ''
    if (lowered.get(url)?.css !== css) lowered.set(url, { css, sheet: lowerSheet(css, url) })
    return lowered.get(url)!.sheet
  }

  return {
    name: 'nuxt-canvas:styles',
    enforce: 'pre',
    configureServer(given) {
      if (!given.config.build.ssr) server = given
    },
    resolveId: id => id.startsWith(LIVE_ID) ? `\0${id}` : undefined,
    async load(id) {
      if (!id.startsWith(`\0${LIVE_ID}`) || this.environment.mode !== 'dev') return
      const { moduleGraph, config } = this.environment
      const [modules] = JSON.parse(Buffer.from(id.slice(LIVE_ID.length + 1), 'hex').toString()) as [string[]]
      const files = modules.map(name => resolve(config.root, name).replaceAll('\\', '/'))
      const entries = [...moduleGraph.idToModuleMap.values()].filter(({ id }) => ENTRY.test(id ?? ''))
      const urls = stylesheetsOf([...entries, ...files.map(file => moduleGraph.getModuleById(file))], new Set())
      const sheets = await Promise.all(urls.map(sheetAt))
      const styles: AppStyles = { sheets, everywhere: [...sheets.keys()], byModule: {}, metrics: await findMetrics() }
      return `export default ${JSON.stringify(JSON.stringify(styles))}`
    },
  }
}
