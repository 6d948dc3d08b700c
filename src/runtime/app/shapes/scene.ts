import { h, shallowRef } from 'vue'
import type { ComponentInternalInstance, Slot } from 'vue'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { SceneNode, shapesIn } from './node'
import { render } from './nodes'
import { addNode, arrange, createRoot, isolate } from './tree'
import type { Shape, Surroundings } from './tree'

export interface Scene {
  /** Those that listened at the last `compose`, in template order. */
  listening: Shape[]
  /** The list's steps, then the shapes'. Nothing until the first async components have loaded. */
  compose: (listed: Step[], onError: OnError, surroundings: Surroundings) => Step[] | undefined
  /** Renders the slot again, for when the parent has replaced it. */
  refresh: () => void
  unmount: () => void
}

function listeningIn(parent: SceneNode): Shape[] {
  return shapesIn(parent).flatMap(node => [...node.shape!.listens ? [node.shape!] : [], ...listeningIn(node)])
}

/** Renders a component's default slot as a tree of shapes. `onResolve` runs once its async components are in. */
export function mountScene(owner: ComponentInternalInstance, onChange: () => void, onResolve: () => void): Scene {
  const root = Object.assign(new SceneNode(), { listener: { changed: onChange, leaving: onChange } })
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
    compose(listed, onError, surroundings) {
      if (!isResolved) return
      const steps = isolate(listed)
      for (const node of shapesIn(root)) {
        arrange(node, surroundings)
        addNode(steps, node, 1, onError)
      }
      scene.listening = listeningIn(root)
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
