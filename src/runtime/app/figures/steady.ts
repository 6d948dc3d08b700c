import { matrixAround } from '../input/targets'
import { defineShape } from '../scene/define'
import { group, rect } from '../shapes/describe'
import { shapesIn } from '../shapes/node'
import type { SceneNode } from '../shapes/node'
import type { RectProps } from '../shapes/props'
import { reshape } from '../shapes/render'
import { arrange } from '../shapes/tree'
import type { Surroundings } from '../shapes/tree'

/** Draws a node with props that undo the scale of the groups around it. They may change at any time. */
function steadied(propsFor: (x: number, y: number) => RectProps) {
  return (node: SceneNode, surroundings: Surroundings): boolean => {
    const { a, b, c, d } = matrixAround(node)
    const { zoom = 1 } = surroundings
    const shape = node.shape!
    node.drawn = reshape(
      shape,
      shape.kind,
      { ...shape.props, ...propsFor(1 / Math.hypot(a, b) / zoom, 1 / Math.hypot(c, d) / zoom) },
    )
    for (const child of shapesIn(node)) arrange(child, surroundings)
    return false
  }
}

/** A group whose content keeps its size on screen. */
export const SteadyGroup = /* @__PURE__ */ defineShape('CanvasGroup', group, {
  hasOwnUnits: true,
  hasSlot: true,
  arrange: steadied((x, y) => ({ scale: { x, y } })),
})

/** A rectangle whose line is as thin on screen at any zoom. */
export const SteadyOutline = /* @__PURE__ */ defineShape('CanvasRect', rect, {
  arrange: steadied((x, y) => ({ lineWidth: 1.5 * Math.min(x, y) })),
})
