import { h, shallowRef } from 'vue'
import type { ComponentInternalInstance, Slot } from 'vue'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { render, SceneNode } from './nodes'
import { addShape, createRoot, isolate } from './tree'
import type { Shape } from './tree'

export interface Scene {
  /** Those that listened at the last `compose`, in template order. */
  listening: Shape[]
  /** The list's steps, then the shapes'. Nothing until the first async components have loaded. */
  compose: (listed: Step[], onError: OnError) => Step[] | undefined
  /** Renders the slot again, for when the parent has replaced it. */
  refresh: () => void
  unmount: () => void
}

/** Adds the steps of all visible shapes under `root`, and returns those that listen. */
function addShapes(steps: Step[], root: SceneNode, onError: OnError): Shape[] {
  const listening: Shape[] = []

  function visitChildren(parent: SceneNode, opacity: number): void {
    for (let node = parent.first; node; node = node.next) {
      if (node.display === 'none') continue
      const { shape } = node
      if (!shape) {
        visitChildren(node, opacity)
        continue
      }
      const ownOpacity = addShape(steps, shape, opacity)
      if (shape.listens) listening.push(shape)
      shape.errors?.forEach(onError)
      if (node.first) visitChildren(node, ownOpacity)
      if (shape.after.length) steps.push(...shape.after)
    }
  }

  visitChildren(root, 1)
  return listening
}

/** Renders a component's default slot as a tree of shapes. `onResolve` runs once its async components are in. */
export function mountScene(owner: ComponentInternalInstance, onChange: () => void, onResolve: () => void): Scene {
  const root = Object.assign(new SceneNode(), { onChange })
  const refreshes = shallowRef(0)
  let { vnode } = owner
  let isResolved = false

  const slot: Slot = () => {
    // Read, so that Vue renders the slot again when it changes.
    void refreshes.value
    return owner.slots.default?.() ?? []
  }

  const scene: Scene = {
    listening: [],
    compose(listed, onError) {
      if (!isResolved) return
      const steps = isolate(listed)
      scene.listening = addShapes(steps, root, onError)
      return steps
    },
    refresh() {
      // The renderer's own state, such as a hover, leaves its vnode as it was.
      if (vnode !== owner.vnode) refreshes.value++
      vnode = owner.vnode
    },
    unmount: () => render(null, root),
  }

  const Root = createRoot(owner, slot, [], () => {
    isResolved = true
    onResolve()
    onChange()
  })
  render(h(Root), root)
  return scene
}
