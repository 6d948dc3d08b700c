import type { SceneNode } from './node'
import { EVERYWHERE } from './extent'
import type { Extent } from './extent'

const EDGES = 4

/**
 * The children of one node, with their extents side by side in memory. Looking through 50,000 of these is many
 * times faster than following the nodes' links.
 */
export class Siblings {
  readonly #nodes: SceneNode[] = []
  readonly #edges: Int32Array
  #places?: Map<SceneNode, number>

  constructor(parent: SceneNode) {
    for (let node = parent.first; node; node = node.next) this.#nodes.push(node)
    this.#edges = new Int32Array(this.#nodes.length * EDGES)
    this.#nodes.forEach((node, place) => this.#write(node, place))
  }

  /** For one whose extent has changed. */
  refresh(node: SceneNode): void {
    this.#places ??= new Map(this.#nodes.map((node, place) => [node, place]))
    this.#write(node, this.#places.get(node)!)
  }

  /** In order. What is not a shape may hold some, and is always among them. */
  near({ left, top, right, bottom }: Extent): SceneNode[] {
    const edges = this.#edges
    const found: SceneNode[] = []
    for (let at = 0; at < edges.length; at += EDGES) {
      // Any gap makes the whole negative. One branch that is rarely taken is faster than four that cannot be foreseen.
      const gaps = (right - edges[at]!) | (bottom - edges[at + 1]!) | (edges[at + 2]! - left) | (edges[at + 3]! - top)
      if (gaps >= 0) found.push(this.#nodes[at / EDGES]!)
    }
    return found
  }

  #write(node: SceneNode, place: number): void {
    const { left, top, right, bottom } = node.drawn ? node : EVERYWHERE
    const at = place * EDGES
    this.#edges[at] = left
    this.#edges[at + 1] = top
    this.#edges[at + 2] = right
    this.#edges[at + 3] = bottom
  }
}
