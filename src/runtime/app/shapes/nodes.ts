import { createRenderer } from 'vue'
import { warnOnce } from '../../core/warn'
import { insert, listenerOf, remove, SceneNode } from './node'
import type { Shape } from './tree'

function setText(node: SceneNode, text: string): void {
  node.text = text
  listenerOf(node)?.changed(node)
}

/** Vue's renderer for the browser's shape tree. */
export const { render } = /* @__PURE__ */ createRenderer<SceneNode, SceneNode>({
  insert,
  remove,
  createElement(tag) {
    // Suspense keeps what is pending in a div, and <ClientOnly> starts as a span.
    if (import.meta.dev && !/^(?:canvas-|div$|span$)/.test(tag)) {
      warnOnce(`<${tag}> is not a shape, and is not shown. HTML belongs in the overlay slot.`)
    }
    return new SceneNode()
  },
  createText: text => Object.assign(new SceneNode(), { text }),
  createComment: () => new SceneNode(),
  setText,
  setElementText(node, text) {
    while (node.first) remove(node.first)
    setText(node, text)
  },
  parentNode: node => node.parent,
  nextSibling: node => node.next,
  patchProp(node, key, _, shape: Shape) {
    if (key !== 'shape') return
    node.shape = shape
    listenerOf(node)?.changed(node)
  },
})
