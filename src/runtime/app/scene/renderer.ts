import { createRenderer } from 'vue'
import { SceneNode } from '../../core/scene/node'
import { forEachNode, insert, remove } from '../../core/scene/tree'
import { warnOnce } from '../../core/warn'
import { KINDS } from './define'
import { ShapeElement } from './element'

function warnOfHtml(tag: string): void {
  // Suspense keeps what is pending in a div, and <ClientOnly> starts as a span.
  if (/^(?:canvas-|div$|span$)/.test(tag)) return
  warnOnce(tag === 'a'
    ? 'A link among shapes is not followed. Give the shape label="…" and @click="navigateTo(\'/path\')".'
    : `<${tag}> is not a shape, and is not shown. HTML belongs in the overlay slot.`)
}

function discard(node: SceneNode): void {
  remove(node)
  forEachNode(node, within => within instanceof ShapeElement && within.stopWatching())
}

/** Vue's renderer for the browser's shapes. */
export const { render } = /* @__PURE__ */ createRenderer<SceneNode, SceneNode>({
  insert,
  remove: discard,
  createElement(tag, _namespace, _is, props) {
    const element = new ShapeElement(KINDS.get(tag))
    if (element.kind && props) element.take(props)
    // A <NuxtLink> would have the browser watch it, to prefetch.
    if (tag === 'a' && props?.onVnodeMounted) props.onVnodeMounted = undefined
    if (import.meta.dev) warnOfHtml(tag)
    return element
  },
  patchProp(element: SceneNode, key, _previous, value, _namespace, owner) {
    if (!(element instanceof ShapeElement) || !element.kind) return
    element.owner = owner ?? element.owner
    // Vue gives null for a prop that is gone too, which a hook has seen to by now.
    const isGone = value === null && !(key in element.given)
    if (!isGone && !Object.is(element.given[key], value)) element.take({ ...element.given, [key]: value })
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
  setText: (node, text) => node.setText(text),
  setElementText(node, text) {
    while (node.first) discard(node.first)
    node.setText(text)
  },
  parentNode: node => node.parent,
  nextSibling: node => node.next,
})
