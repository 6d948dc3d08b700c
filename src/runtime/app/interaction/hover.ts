import type { CanvasHover } from '../types'
import { idOf, namedIn, shapeOf } from './targets'
import type { Target, Targets } from './targets'

/** What the overlay is told of a chain: its named link, else one that listens. `zoom` is CSS pixels per unit. */
export function hoverOf(chain: Target[], targets: Targets, zoom: number): CanvasHover | null {
  const target = namedIn(chain) ?? chain.find(link => shapeOf(link)?.listens)
  if (target === undefined) return null
  const { x, y, width, height } = targets.boundsOf(target)
  return { id: idOf(target), bounds: { x: x * zoom, y: y * zoom, width: width * zoom, height: height * zoom } }
}

export const isSameHover = (a: CanvasHover | null, b: CanvasHover | null): boolean =>
  JSON.stringify(a) === JSON.stringify(b)

export const cursorOf = (chain: Target[]): string =>
  chain.map(target => shapeOf(target)?.props.cursor).find(Boolean) ?? ''
