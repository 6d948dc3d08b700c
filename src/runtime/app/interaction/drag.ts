import type { ComponentInternalInstance } from 'vue'
import { IDENTITY, unproject } from '../../core/geometry/matrix'
import type { Point } from '../../core/geometry/units'
import { transformBy } from '../../core/list/transform'
import { shapeOf } from './targets'
import type { Target } from './targets'

/** CSS pixels that a press may wander and still be a click. */
const SLOP = 3

export interface Drag {
  chain: Target[]
  pointerId: number
  moved: boolean
  move: (event: PointerEvent, point: Point) => void
}

/** Starts dragging the innermost draggable link of a chain, if it has one. */
export function startDrag(chain: Target[], press: PointerEvent, point: Point): Drag | undefined {
  const index = chain.findIndex(target => shapeOf(target)?.move)
  if (index < 0) return
  const owner = chain[index] as ComponentInternalInstance
  const { x = 0, y = 0 } = shapeOf(owner)!.props
  // The shape's x and y are in its group's units.
  const matrix = chain.slice(index + 1).reverse().flatMap(group => shapeOf(group)!.before).reduce((m, step) => transformBy(m, step) ?? m, IDENTITY)
  const from = unproject(matrix, point)
  const drag: Drag = {
    chain,
    pointerId: press.pointerId,
    moved: false,
    move(event, at) {
      drag.moved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLOP
      const to = unproject(matrix, at)
      if (drag.moved) shapeOf(owner)?.move?.(owner, { x: +x + to.x - from.x, y: +y + to.y - from.y })
    },
  }
  return drag
}
