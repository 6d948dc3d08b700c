import type { InteractionHost } from './pointer'
import { idOf, namedIn, shapeOf } from './targets'
import type { Target, Targets } from './targets'
import type { CanvasHover } from '../types'

/** What the overlay is told of a chain: its named link, else one that listens. */
function hoverOf(chain: Target[], targets: Targets, canvas: HTMLCanvasElement): CanvasHover | null {
  const target = namedIn(chain) ?? chain.find(link => shapeOf(link)?.listens)
  if (target === undefined) return null
  const { x, y, width, height } = targets.boundsOf(target)
  const zoom = canvas.offsetWidth / targets.painted.surface.width
  return { id: idOf(target), bounds: { x: x * zoom, y: y * zoom, width: width * zoom, height: height * zoom } }
}

export function showHover({ canvas, hovered }: InteractionHost, chain: Target[], targets: Targets): void {
  const hover = hoverOf(chain, targets, canvas)
  if (JSON.stringify(hover) !== JSON.stringify(hovered.value)) hovered.value = hover
}
