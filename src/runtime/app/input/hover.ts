import { listens } from '../../core/shapes/props'
import type { CanvasHover } from '../types'
import { idOf, namedIn, shapesOf } from './targets'
import type { Target, Targets } from './targets'

/** What the overlay is told of a chain: its named link, else one that listens. */
export function hoverOf(chain: Target[], targets: Targets, canvas: HTMLCanvasElement): CanvasHover | null {
  const target = namedIn(chain) ?? shapesOf(chain).find(shape => listens(shape.props))
  if (target === undefined) return null
  const { x, y, width, height } = targets.boundsOf(target)
  const zoom = canvas.offsetWidth / targets.surface.width
  return { id: idOf(target), bounds: { x: x * zoom, y: y * zoom, width: width * zoom, height: height * zoom } }
}
