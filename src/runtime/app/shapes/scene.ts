import { h, shallowRef } from 'vue'
import type { ComponentInternalInstance, Slot } from 'vue'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import type { RetainedScene } from '../retained/scene'
import { codeForChanges } from './changing'
import { SceneNode, shapesIn } from './node'
import { render } from '../scene/renderer'
import { addNode, arrange, createRoot, isolate } from './tree'
import type { Surroundings } from './tree'

/** From here on, not even the first change should wait for the code that repaints in part. */
const MANY_STEPS = 2000

/** All visible shapes within a node, in template order. */
export const allShapesIn = (parent: SceneNode): SceneNode[] =>
  shapesIn(parent).flatMap(node => [node, ...allShapesIn(node)])

/** A renderer's default slot as a tree of shapes. It is painted whole, until it changes. */
export class Scene {
  readonly root = new SceneNode()
  /** Takes over the painting once its code has loaded. */
  retained?: RetainedScene
  /** Those that listened at the last `compose`, in template order. */
  listening: SceneNode[] = []
  readonly #owner: ComponentInternalInstance
  readonly #refreshes = shallowRef(0)
  #vnode: unknown
  #isResolved = false
  #hasComposed = false
  #wantsRetaining = false

  /** `onResolve` runs once the slot's async components are in. */
  constructor(owner: ComponentInternalInstance, onChange: () => void, onResolve: () => void) {
    this.#owner = owner
    this.#vnode = owner.vnode
    const hear = (name: 'changed' | 'leaving') => (node: SceneNode, isNew?: boolean): void => {
      if (this.#hasComposed) this.#wantsRetaining = true
      this.retained?.[name](node, isNew)
      onChange()
    }
    this.root.listener = { changed: hear('changed'), leaving: hear('leaving') }
    const slot: Slot = () => {
      // Read, so that Vue renders the slot again when it changes.
      void this.#refreshes.value
      return owner.slots.default?.() ?? []
    }
    render(h(createRoot(owner, slot, { shapes: [], room: Infinity }, () => {
      this.#isResolved = true
      onResolve()
      onChange()
    })), this.root)
  }

  /** The list's steps, then the shapes'. Nothing until the first async components have loaded. */
  compose(listed: Step[], onError: OnError, surroundings: Surroundings): Step[] | undefined {
    if (!this.#isResolved) return
    const steps = isolate(listed)
    const Retained = this.#wantsRetaining && codeForChanges()?.RetainedScene
    if (Retained) this.retained ??= new Retained(this)
    if (this.retained) return this.retained.prepare(steps, onError, surroundings)
    for (const node of shapesIn(this.root)) {
      arrange(node, surroundings)
      addNode(steps, node, 1, onError)
    }
    this.listening = allShapesIn(this.root).filter(node => node.shape!.listens)
    this.#hasComposed = true
    if (steps.length > MANY_STEPS) codeForChanges()
    return steps
  }

  /** Renders the slot again, if the parent has replaced it. */
  refresh(): void {
    // The renderer's own state, such as a hover, leaves its vnode as it was.
    if (this.#vnode !== this.#owner.vnode) this.#refreshes.value++
    this.#vnode = this.#owner.vnode
  }

  unmount(): void {
    this.root.listener = undefined
    render(null, this.root)
  }
}
