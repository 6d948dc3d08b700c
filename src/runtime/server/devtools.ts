import { getQuery, joinURL } from 'ufo'
import { drawings } from '#canvas/drawings'
import { nitro } from '#canvas/nitro'
import html from '#canvas/panel'
import { inspect, samplesOf } from './devtools/inspect'
import { findDrawing } from './site/named'
import { capturePage } from './site/nested'
import { useSettings } from './site/settings'

function listDrawings(): Promise<object[]> {
  return Promise.all([...drawings.keys()].map(async (name) => {
    const drawing = await findDrawing(name).catch(() => undefined)
    return { name, props: drawing?.kinds ?? drawing?.props ?? {}, isCard: !!drawing?.kinds }
  }))
}

/** The DevTools tab: its page, and the data that the page asks for. */
export default nitro.defineHandler(async (exchange) => {
  const { page, drawing, props, list } = getQuery(exchange.path) as Record<string, string | undefined>
  const { baseURL, route } = useSettings()
  exchange.setHeaders({ 'cache-control': 'no-store' })
  if (list !== undefined) return { baseURL, route: joinURL(baseURL, route), drawings: await listDrawings() }
  if (drawing !== undefined) {
    const subject = { drawing, props: JSON.parse(props ?? '{}') }
    return inspect({ subject, purpose: 'share' }, { scale: 1, format: 'png' })
  }
  if (page === undefined) return html
  const pictures = []
  // One at a time, so that none is timed while it waits for another.
  for (const order of (await capturePage(page)).orders) {
    for (const variant of samplesOf(order)) pictures.push(await inspect(order, variant))
  }
  return pictures
})
