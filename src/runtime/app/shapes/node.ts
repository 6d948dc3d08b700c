import type { Shape } from './tree'

/** Hears of the changes in a tree. */
export interface TreeListener {
  /** A node has a new shape or text. With `isNew`, it and all within it may be new to the eye. */
  changed: (node: SceneNode, isNew?: boolean) => void
  /** A node is about to leave its place. */
  leaving: (node: SceneNode) => void
}

/** Vue renders a renderer's default slot into these, in place of elements. */
export class SceneNode {
  parent: SceneNode | null = null
  previous: SceneNode | null = null
  next: SceneNode | null = null
  first: SceneNode | null = null
  last: SceneNode | null = null
  /** As its component rendered it. */
  shape: Shape | undefined = undefined
  /** As it is drawn: the same, unless it is laid out. */
  drawn: Shape | undefined = undefined
  /** Around all that it paints, in its parent's units. Whole numbers, which V8 keeps in the node itself. */
  left = 1
  top = 1
  right = 0
  bottom = 0
  text = ''
  display = ''
  /** Only the root has one. */
  listener: TreeListener | undefined = undefined

  /** For v-show, which sets `style.display`. */
  get style(): this {
    listenerOf(this)?.changed(this, true)
    return this
  }
}

export function listenerOf(node: SceneNode): TreeListener | undefined {
  while (node.parent) node = node.parent
  return node.listener
}

export function remove(node: SceneNode): void {
  const { parent, previous, next } = node
  if (!parent) return
  listenerOf(parent)?.leaving(node)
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
  listenerOf(parent)?.changed(node, true)
}

/** The shapes directly within a node, through whatever is not a shape, but for the hidden ones. */
export function shapesIn(parent: SceneNode, found: SceneNode[] = []): SceneNode[] {
  for (let node = parent.first; node; node = node.next) {
    if (node.display === 'none') continue
    if (node.shape) found.push(node)
    else shapesIn(node, found)
  }
  return found
}
