// The app's stylesheets, as the build hands them to the server.
import { LRUCache } from 'lru-cache'
import type { HtmlTask } from '../order/html'
import { refuse } from '../order/refusal'
import { readSheet } from './css/sheet'
import type { Sheet } from './css/sheet'
import type { FontMetrics } from './fonts'
import { Cascade } from './style/cascade'

export interface AppStyles {
  /** In the order in which a page would have them. */
  sheets: Sheet[]
  /** The indexes of those that every page has. */
  everywhere: number[]
  /** The indexes of those that a component brings, by its path as Vue notes it in `ssrContext.modules`. */
  byModule: Record<string, number[]>
  /** By the name of a subset. */
  metrics: Record<string, FontMetrics>
}

/** A build has one set. In development each edit makes another. */
let latest: { json: string, styles: AppStyles, cascades: LRUCache<string, Cascade> } | undefined

/** Cards with the same sheets, size and theme share a cascade. `css` is what came with this card's own HTML. */
export function useStyles(task: HtmlTask, css: string[]): { cascade: Cascade, metrics: AppStyles['metrics'] } {
  const { styles: json, modules, width, height, theme, colors } = task
  if (!json.startsWith('{')) refuse(501, 'A card in HTML takes its styles from Vite, which has not built this app')
  if (latest?.json !== json)
    latest = { json, styles: JSON.parse(json) as AppStyles, cascades: new LRUCache({ max: 8 }) }
  const { cascades, styles: { sheets, everywhere, byModule, metrics } } = latest
  const brought = modules.flatMap(id => Object.hasOwn(byModule, id) ? byModule[id]! : [])
  const indexes = [...new Set([...everywhere, ...brought])].sort((a, b) => a - b)
  const key = JSON.stringify([indexes, width, height, theme, colors, css])
  if (!cascades.has(key)) {
    const all = [...indexes.map(index => sheets[index]!), ...css.map(readSheet)]
    cascades.set(key, new Cascade(all, { width, height, isDark: theme === 'dark' }, colors))
  }
  return { cascade: cascades.get(key)!, metrics }
}
