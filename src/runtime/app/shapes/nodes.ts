// The browser's shape tree: Vue renders the default slot into plain objects in place of elements.
import { createRenderer } from 'vue'
import { warnOnce } from '../../core/warn'
import type { Shape } from './tree'

export class SceneNode {
  parent: SceneNode | null = null
  previous: SceneNode | null = null
  next: SceneNode | null = null
  first: SceneNode | null = null
  last: SceneNode | null = null
  shape: Shape | undefined = undefined
  display = ''
  onChange: (() => void) | undefined = undefined

  /** For v-show, which sets `style.display`. */
  get style(): this {
    touch(this)
    return this
  }
}

function touch(node: SceneNode): void {
  while (node.parent) node = node.parent
  node.onChange?.()
}

function remove(node: SceneNode): void {
  const { parent, previous, next } = node
  if (!parent) return
  touch(parent)
  if (previous) previous.next = next
  else parent.first = next
  if (next) next.previous = previous
  else parent.last = previous
  node.parent = null
  node.previous = null
  node.next = null
}

function insert(node: SceneNode, parent: SceneNode, anchor: SceneNode | null = null): void {
  remove(node)
  const previous = anchor ? anchor.previous : parent.last
  node.parent = parent
  node.previous = previous
  node.next = anchor
  if (previous) previous.next = node
  else parent.first = node
  if (anchor) anchor.previous = node
  else parent.last = node
  touch(parent)
}

const createNode = (): SceneNode => new SceneNode()

export const { render } = /* @__PURE__ */ createRenderer<SceneNode, SceneNode>({
  insert,
  remove,
  createElement(tag) {
    // Suspense keeps what is pending in a div, and <ClientOnly> starts as a span.
    if (import.meta.dev && !/^(?:canvas-|div$|span$)/.test(tag)) {
      warnOnce(`<${tag}> is not a shape, and is not shown. HTML belongs in the overlay slot.`)
    }
    return createNode()
  },
  createText: createNode,
  createComment: createNode,
  setText() {},
  setElementText(node) {
    while (node.first) remove(node.first)
  },
  parentNode: node => node.parent,
  nextSibling: node => node.next,
  patchProp(node, key, _, shape: Shape) {
    if (key !== 'shape') return
    node.shape = shape
    touch(node)
  },
})
