// The browser's shape tree: Vue renders the default slot into plain objects in place of elements.
import { createRenderer, h, shallowRef } from 'vue'
import type { ComponentInternalInstance, Slot } from 'vue'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { warn } from '../development/warn'
import { addShape, createRoot, isolate } from './tree'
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
  node.parent = node.previous = node.next = null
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

const { render } = /* @__PURE__ */ createRenderer<SceneNode, SceneNode>({
  insert,
  remove,
  createElement(tag) {
    // Suspense keeps what is pending in a div, and <ClientOnly> starts as a span.
    if (import.meta.dev && !/^(?:canvas-|div$|span$)/.test(tag)) warn(`<${tag}> is not a shape, and is not shown. HTML belongs in the overlay slot.`)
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

export interface Scene {
  /** Those that listened at the last `compose`, in template order. */
  listening: Shape[]
  /** The list's steps, then the shapes'. Nothing until the first async components have loaded. */
  compose: (listed: Step[], report: OnError) => Step[] | undefined
  /** Renders the slot again, for when the parent has replaced it. */
  refresh: () => void
  unmount: () => void
}

export function mountScene(owner: ComponentInternalInstance, onChange: () => void, onResolve: () => void): Scene {
  const root = Object.assign(createNode(), { onChange })
  const refreshes = shallowRef(0)
  const slot: Slot = () => {
    void refreshes.value
    return owner.slots.default?.() ?? []
  }
  let { vnode } = owner
  let resolved = false
  const scene: Scene = {
    listening: [],
    compose(listed, report) {
      if (!resolved) return
      const steps = isolate(listed)
      const listening: Shape[] = scene.listening = []
      const visit = (parent: SceneNode, opacity: number): void => {
        for (let node = parent.first; node; node = node.next) {
          if (node.display === 'none') continue
          const { shape } = node
          const within = shape ? addShape(steps, shape, opacity) : opacity
          if (shape?.listens) listening.push(shape)
          shape?.errors?.forEach(report)
          if (node.first) visit(node, within)
          if (shape?.after.length) steps.push(...shape.after)
        }
      }
      visit(root, 1)
      return steps
    },
    refresh() {
      // The renderer's own state, such as a hover, leaves its vnode as it was.
      if (vnode !== owner.vnode) refreshes.value++
      vnode = owner.vnode
    },
    unmount: () => render(null, root),
  }
  render(h(createRoot(owner, slot, [], () => {
    resolved = true
    onResolve()
    onChange()
  })), root)
  return scene
}
