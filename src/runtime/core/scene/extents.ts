import { IDENTITY } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import { transformByAll } from '../list/transform'
import type { Playback } from '../surface/playback'
import { grow, nowhere, rounded, toExtent, transformed, untransformed } from './extent'
import type { Extent } from './extent'
import type { Choose } from './flatten'
import { extentOf, reachOf } from './measure'
import type { SceneNode } from './node'
import { Siblings } from './siblings'
import { shapesAround, shapesIn } from './tree'

/** What is known of a shape with others within it. */
interface Inside {
  matrix: Matrix
  /** Around those, in its own units. It only grows, which saves looking at all of them when one moves. */
  extent: Extent
}

/** Without the `| 0`, one edge that V8 holds as a float would have it rebuild every node. */
function setExtent(node: SceneNode, extent: Extent): void {
  const { left, top, right, bottom } = rounded(extent)
  node.left = left | 0
  node.top = top | 0
  node.right = right | 0
  node.bottom = bottom | 0
}

/** Where each shape of a tree paints, as of the last paint. */
export class Extents {
  readonly #insides = new WeakMap<SceneNode, Inside>()
  readonly #siblings = new WeakMap<SceneNode, Siblings>()
  /** By depth in the tree, since a group's shadow is cast by its shapes' shadows too. */
  readonly #farthest: number[] = []

  /** How far any shadow or filter has reached. They ignore transforms, so they are not in the extents. */
  get reach(): number {
    return this.#farthest.reduce((sum, reach) => sum + reach, 0)
  }

  /** In the drawing's units. */
  areaOf(node: SceneNode): Extent {
    const { left, top, right, bottom } = node
    const moveOut = (area: Extent, above: SceneNode): Extent =>
      transformed(area, this.#insides.get(above)?.matrix ?? IDENTITY)
    return shapesAround(node).reduce(moveOut, { left, top, right, bottom })
  }

  /** Measures a shape anew, with `isDeep` all within it too, and makes room for it in those around it. */
  update(node: SceneNode, isDeep: boolean, measuring: () => Playback): void {
    const around = shapesAround(node)
    this.#measure(node, isDeep, around.length, measuring)
    let child = node
    for (const above of around) {
      const { extent, matrix } = this.#insides.get(above) ?? {}
      if (!extent || !matrix) return
      const { left, top, right, bottom } = child
      if (left >= extent.left && top >= extent.top && right <= extent.right && bottom <= extent.bottom) return
      grow(extent, child)
      const grown = { ...transformed(extent, matrix) }
      grow(grown, above)
      setExtent(above, grown)
      this.#siblings.get(above.parent!)?.refresh(above)
      child = above
    }
  }

  /** Chooses the shapes that may paint in an area. */
  near(area: Extent): Choose {
    const choose: Choose = (parent, visit) => {
      if (!this.#siblings.has(parent)) this.#siblings.set(parent, new Siblings(parent))
      for (const node of this.#siblings.get(parent)!.near(rounded(area))) {
        const inside = node.first && this.#insides.get(node)
        if (!node.isHidden) visit(node, inside ? this.near(untransformed(area, inside.matrix)) : choose)
      }
    }
    return choose
  }

  /** For a node that comes or goes. */
  forgetSiblingsOf(node: SceneNode): void {
    this.#siblings.delete(node)
    if (node.parent) this.#siblings.delete(node.parent)
  }

  #measure(node: SceneNode, isDeep: boolean, depth: number, measuring: () => Playback): void {
    const plain = node.kind!.plainBounds?.(node.drawn as never)
    const extent = plain ? toExtent(plain) : extentOf(node, measuring())
    if (!plain) this.#farthest[depth] = Math.max(this.#farthest[depth] ?? 0, reachOf(node, measuring()))
    if (node.kind!.holds === 'shapes') {
      const known = isDeep ? undefined : this.#insides.get(node)
      // Its children may have changed while it was out of the tree.
      if (!known) this.#siblings.delete(node)
      const inside = { matrix: transformByAll(IDENTITY, node.steps.before), extent: known?.extent ?? nowhere() }
      for (const child of known ? [] : shapesIn(node)) {
        this.#measure(child, true, depth + 1, measuring)
        grow(inside.extent, child)
      }
      this.#insides.set(node, inside)
      grow(extent, transformed(inside.extent, inside.matrix))
    }
    setExtent(node, extent)
    this.#siblings.get(node.parent!)?.refresh(node)
  }
}
