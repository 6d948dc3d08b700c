import { createRenderer } from 'vue'
import { warnOnce } from '../../core/warn'
import { insert, listenerOf, remove, SceneNode } from '../shapes/node'
import type { Shape } from '../shapes/tree'

let isStyleGuarded = false

/** <Transition> asks the window for an element's style, to learn how long its CSS takes. For a shape: no time. */
function guardComputedStyle(): void {
  if (isStyleGuarded) return
  isStyleGuarded = true
  const original = getComputedStyle
  window.getComputedStyle = (element, pseudo) =>
    element instanceof SceneNode ? {} as CSSStyleDeclaration : original(element, pseudo)
}

/** Puts up with what Vue's own components and directives do to an element. */
class ElementNode extends SceneNode {
  get classList(): object {
    guardComputedStyle()
    return { add() {}, remove() {} }
  }

  get ownerDocument(): Document {
    return document
  }

  get options(): [] {
    return []
  }

  addEventListener(): void {}
  getRootNode(): void {}
}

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
    return new ElementNode()
  },
  // What is teleported goes nowhere.
  querySelector: () => new SceneNode(),
  insertStaticContent(_, parent, anchor) {
    const node = new SceneNode()
    insert(node, parent, anchor)
    return [node, node]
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
