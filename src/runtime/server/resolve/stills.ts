import { isRecord } from '../../core/table/fields'
import { RENDERER_SCHEME, SKETCH_SCHEME, STILL_SCHEME } from '../../core/stills'
import { stillWarning } from '../order/image-file'
import type { Resolved } from '../order/job'
import { enforce, fitWidth } from '../order/limits'
import type { Order, PlacedStill } from '../order/order'
import { messageOf, quote, refuse } from '../order/refusal'
import { findDrawing, isSketch } from '../site/named'
import { useSettings } from '../site/settings'
import type { Renderers } from './card'

type SizedSource = Order['source'] & { width: number, height: number }

export interface ResolvedStills {
  stills: Resolved['stills']
  warnings: string[]
}

interface Holder {
  order: Order
  /** Pixels per unit. */
  scale: number
  renderers?: Renderers
  resolve: (order: Order) => Promise<Resolved>
}

const sideOf = (given: unknown, otherwise: number): number =>
  typeof given === 'number' && given > 0 ? given : Math.max(1, Math.round(Math.abs(otherwise)))

/** Anyone can write such a `src`, and so gets no more than a request for the sketch itself would. */
async function sourceOf({ src, width, height }: PlacedStill, renderers?: Renderers): Promise<SizedSource> {
  if (src.startsWith(RENDERER_SCHEME)) {
    return renderers?.get(Number(src.slice(RENDERER_SCHEME.length))) ?? refuse(400, 'There is no such renderer')
  }
  const named: unknown = JSON.parse(src.slice(SKETCH_SCHEME.length))
  if (!isRecord(named) || !isRecord(named.props)) refuse(400, 'It names no sketch')
  const drawing = String(named.drawing)
  if (!isSketch(await findDrawing(drawing))) refuse(400, `${quote(drawing)} is not a sketch`)
  return { drawing, props: named.props, width: sideOf(named.width, width), height: sideOf(named.height, height) }
}

/** The jobs for the drawings within a list, each with as many pixels as it covers. One that fails is a warning. */
export async function resolveStills(placed: PlacedStill[] = [], holder: Holder): Promise<ResolvedStills> {
  const { order: { lane, theme, source: outer, isStill }, scale, renderers, resolve } = holder
  const { limits } = useSettings()
  const resolved: ResolvedStills = { stills: new Map(), warnings: [] }
  let count = 0
  for (const [number, still] of placed.entries()) {
    try {
      if (isStill && 'drawing' in outer) refuse(400, 'The list of a sketch\'s draw() cannot hold another sketch')
      const source = await sourceOf(still, renderers)
      const pixelWidth = fitWidth(limits, source, Math.round(Math.abs(still.width) * still.zoom * scale))
      if (!pixelWidth) continue
      const look = { scale, pixelWidth, theme, format: 'png', isStill: true } as const
      const inner = await resolve({ source, ...look, lane, strict: false })
      resolved.stills.set(STILL_SCHEME + number, inner)
      count += 1 + inner.stills.size
    }
    catch (error) {
      resolved.warnings.push(stillWarning(messageOf(error)))
    }
    enforce(limits, 'maxNested', count, 'The number of sketches and renderers within the drawing')
  }
  return resolved
}
