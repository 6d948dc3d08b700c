import { defineEventHandler, getQuery, setResponseHeader } from 'h3'
import { joinURL } from 'ufo'
import { drawings } from '#canvas/drawings'
import html from '#canvas/panel'
import type { PageOrder } from '../core/bridge'
import { compile } from '../core/list/compile'
import { describe } from './issue/issue'
import { FORMATS, toFormat } from './order/formats'
import { fitScale } from './order/limits'
import { messageOf } from './order/refusal'
import { renderOrder } from './render'
import { withDefaults } from './request/props'
import { reportFontGaps } from './resolve/font-gaps'
import { findDrawing } from './site/named'
import { capturePage } from './site/nested'
import { useSettings } from './site/settings'

/** Draws what a page ordered, past the cache, so that the time is a real render's. */
async function inspect({ subject, purpose, theme, warnings: skipped = [], ...order }: PageOrder): Promise<object> {
  const warnings = new Set(skipped)
  const name = 'drawing' in subject ? subject.drawing : undefined
  try {
    const { limits } = useSettings()
    const described = await describe(subject)
    if (!(described.width > 0 && described.height > 0)) throw new Error(`Its size is ${described.width} x ${described.height}`)
    const note = (error: Error): unknown => warnings.add(error.message)
    const named = name === undefined ? undefined : await findDrawing(name)
    const steps = 'steps' in subject ? subject.steps : compile(await named!.draw(withDefaults(subject.props ?? {}, named!.props)), note, note)
    reportFontGaps(steps, message => warnings.add(message))
    const format = toFormat(order.format)
    const scale = fitScale(limits, described, order.scales[0] ?? 1)
    const { bytes, details } = await renderOrder({ source: described.source, scale, format, theme, strict: false }, false)
    const image = `data:${FORMATS[format].type};base64,${bytes.toString('base64')}`
    return { ...details, purpose, name, theme, image, instructions: steps.length, warnings: [...warnings, ...details.warnings] }
  }
  catch (error) {
    return { purpose, name, warnings: [...warnings, messageOf(error)] }
  }
}

async function listDrawings(): Promise<object[]> {
  return Promise.all([...drawings.keys()].map(async name => ({ name, props: await findDrawing(name).then(({ props }) => props, () => ({})) })))
}

/** The DevTools tab: its page, and the data that the page asks for. */
export default defineEventHandler(async (event) => {
  const { page, drawing, props, list } = getQuery<Record<string, string | undefined>>(event)
  const { baseURL, route } = useSettings()
  setResponseHeader(event, 'cache-control', 'no-store')
  if (list !== undefined) return { baseURL, route: joinURL(baseURL, route), drawings: await listDrawings() }
  if (drawing !== undefined) return inspect({ subject: { drawing, props: JSON.parse(props ?? '{}') }, purpose: 'share', scales: [1] })
  if (page === undefined) return html
  const pictures = []
  // One at a time, so that none is timed while it waits for another.
  for (const order of (await capturePage(page)).orders) pictures.push(await inspect(order))
  return pictures
})
