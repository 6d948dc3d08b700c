import { IDENTITY } from '../../core/geometry/matrix'
import type { Matrix } from '../../core/geometry/matrix'
import type { Step } from '../../core/list/steps'
import { transformByAll } from '../../core/list/transform'
import type { Playback } from '../../core/surface/playback'
import { shapesIn } from '../shapes/node'
import type { SceneNode } from '../shapes/node'
import { addShape } from '../shapes/tree'
import { grow, nowhere, rounded, transformed, untransformed } from '../../core/scene/extent'
import type { Extent } from '../../core/scene/extent'
import { extentOf, reachOf } from './measure'
import { Siblings } from './siblings'

/** What is known of a shape with others within it. */
interface Inside {
  matrix: Matrix
  /** Around those, in its own units. It only grows, which saves looking at all of them when one moves. */
  extent: Extent
}

/** Where each shape of a tree paints, as of the last paint. */
export class Extents {
  readonly #insides = new WeakMap<SceneNode, Inside>()
  readonly #siblings = new WeakMap<SceneNode, Siblings>()
  #farthest = [0, 0]

  /** How far any shadow or filter has reached. They ignore transforms, so they are not in the extents. */
  get reach(): number {
    return this.#farthest[0]! + this.#farthest[1]!
  }

  /** In the drawing's units. */
  areaOf(node: SceneNode): Extent {
    let area: Extent = { left: node.left, top: node.top, right: node.right, bottom: node.bottom }
    for (let above = node.parent; above; above = above.parent) {
      const inside = this.#insides.get(above)
      if (inside) area = transformed(area, inside.matrix)
    }
    return area
  }

  /** Measures a shape anew, with `isDeep` all within it too, and makes room for it in those around it. */
  update(node: SceneNode, isDeep: boolean, playback: Playback): void {
    this.#measure(node, isDeep, playback)
    let child = node
    for (let above = node.parent; above; above = above.parent) {
      const inside = this.#insides.get(above)
      if (!inside) continue
      const { left, top, right, bottom } = child
      const { extent } = inside
      const isWithin = left >= extent.left && top >= extent.top && right <= extent.right && bottom <= extent.bottom
      if (isWithin) return
      grow(extent, child)
      grow(above, rounded(transformed(extent, inside.matrix)))
      this.#siblings.get(above.parent!)?.refresh(above)
      child = above
    }
  }

  /** Adds the steps of those shapes within `parent` that may paint in an area, which is in its units. */
  collect(steps: Step[], parent: SceneNode, area: Extent, opacity = 1): void {
    if (!this.#siblings.has(parent)) this.#siblings.set(parent, new Siblings(parent))
    for (const node of this.#siblings.get(parent)!.near(rounded(area))) {
      const { drawn } = node
      if (node.display === 'none') continue
      const ownOpacity = drawn ? addShape(steps, drawn, opacity) : opacity
      if (node.first) {
        this.collect(steps, node, untransformed(area, this.#insides.get(node)?.matrix ?? IDENTITY), ownOpacity)
      }
      if (drawn?.after.length) steps.push(drawn.after[0]!)
    }
  }

  /** For a node that comes or goes. */
  forgetSiblingsOf(node: SceneNode): void {
    this.#siblings.delete(node)
    if (node.parent) this.#siblings.delete(node.parent)
  }

  #measure(node: SceneNode, isDeep: boolean, playback: Playback): void {
    const shape = node.drawn!
    const extent = extentOf(shape, playback)
    if (shape.after.length) {
      this.#farthest = reachOf(shape, playback).map((reach, kind) => Math.max(reach, this.#farthest[kind]!))
    }
    if (shape.kind.hasSlot && shape.kind.hasOwnUnits) {
      const known = isDeep ? undefined : this.#insides.get(node)
      // Its children may have changed while it was out of the tree.
      if (!known) this.#siblings.delete(node)
      const inside = { matrix: transformByAll(IDENTITY, shape.before), extent: known?.extent ?? nowhere() }
      for (const child of known ? [] : shapesIn(node)) {
        this.#measure(child, true, playback)
        grow(inside.extent, child)
      }
      this.#insides.set(node, inside)
      grow(extent, transformed(inside.extent, inside.matrix))
    }
    const { left, top, right, bottom } = rounded(extent)
    node.left = left
    node.top = top
    node.right = right
    node.bottom = bottom
    this.#siblings.get(node.parent!)?.refresh(node)
  }
}
