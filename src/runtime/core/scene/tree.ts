import { IDENTITY } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import { transformByAll } from '../list/transform'
import type { SceneNode } from './node'

export function remove(node: SceneNode): void {
  const { parent, previous, next } = node
  if (!parent) return
  parent.listener?.leaving(node)
  if (previous) previous.next = next
  else parent.first = next
  if (next) next.previous = previous
  else parent.last = previous
  node.parent = null
  node.previous = null
  node.next = null
}

export function insert(node: SceneNode, parent: SceneNode, anchor: SceneNode | null = null): void {
  remove(node)
  const previous = anchor ? anchor.previous : parent.last
  node.parent = parent
  node.previous = previous
  node.next = anchor
  if (previous) previous.next = node
  else parent.first = node
  if (anchor) anchor.previous = node
  else parent.last = node
  parent.listener?.changed(node, true)
}

/** The shapes directly within a node, through whatever is not a shape, but for the hidden ones. */
export function shapesIn(parent: SceneNode, found: SceneNode[] = []): SceneNode[] {
  for (let node = parent.first; node; node = node.next) {
    if (node.isHidden) continue
    if (node.kind) found.push(node)
    else shapesIn(node, found)
  }
  return found
}

/** A node and all within it, hidden or not, in template order. */
export function forEachNode(node: SceneNode, visit: (node: SceneNode) => void): void {
  visit(node)
  for (let child = node.first; child; child = child.next) forEachNode(child, visit)
}

/** The shapes around a node, from the inside out. */
export function shapesAround(node: SceneNode): SceneNode[] {
  const around: SceneNode[] = []
  for (let above = node.parent; above; above = above.parent) {
    if (above.kind) around.push(above)
  }
  return around
}

/** Whether a node is in a scene, and not hidden. */
export function isShown(node: SceneNode): boolean {
  return !node.isHidden && (node.parent ? isShown(node.parent) : !!node.listener)
}

/** The transform that the groups around a node put on it. */
export const matrixAround = (node: SceneNode): Matrix =>
  shapesAround(node).reduceRight((matrix, above) => transformByAll(matrix, above.steps.before), IDENTITY)
