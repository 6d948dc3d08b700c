import type { ComponentInternalInstance } from 'vue'
import { IDENTITY, unproject } from '../../core/geometry/matrix'
import type { Matrix } from '../../core/geometry/matrix'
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

/** The transform that some groups, given from the inside out, put on their content. */
function matrixWithin(groups: Target[]): Matrix {
  const steps = [...groups].reverse().flatMap(group => shapeOf(group)!.before)
  return steps.reduce((matrix, step) => transformBy(matrix, step) ?? matrix, IDENTITY)
}

/** Starts dragging the innermost draggable link of a chain, if it has one. */
export function startDrag(chain: Target[], press: PointerEvent, point: Point): Drag | undefined {
  const index = chain.findIndex(target => shapeOf(target)?.move)
  if (index < 0) return
  const owner = chain[index] as ComponentInternalInstance
  const { x = 0, y = 0 } = shapeOf(owner)!.props
  // The shape's x and y are in its group's units.
  const matrix = matrixWithin(chain.slice(index + 1))
  const from = unproject(matrix, point)
  const drag: Drag = {
    chain,
    pointerId: press.pointerId,
    moved: false,
    move(event, at) {
      drag.moved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLOP
      if (!drag.moved) return
      const to = unproject(matrix, at)
      shapeOf(owner)?.move?.(owner, { x: Number(x) + to.x - from.x, y: Number(y) + to.y - from.y })
    },
  }
  return drag
}
