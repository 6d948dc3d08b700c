import { h, shallowRef } from 'vue'
import type { ComponentInternalInstance, Slot } from 'vue'
import { Incomplete } from '../../core/list/errors'
import { Scene } from '../../core/scene/scene'
import { warnOnce } from '../../core/warn'
import type { Collected } from '../collected'
import { render } from './renderer'
import { createRoot } from './root'
import { VAPOR, withoutVapor } from './vapor'

/** A renderer's default slot, rendered into a scene. */
export class MountedScene {
  readonly scene: Scene
  /** False until the slot's first async components have loaded. */
  isResolved = false
  /** Why some shapes are missing. */
  fault?: Error
  readonly #owner: ComponentInternalInstance
  readonly #refreshes = shallowRef(0)
  #vnode: unknown

  constructor(owner: ComponentInternalInstance, collected: Collected, onChange: () => void, onResolve: () => void) {
    this.scene = new Scene(onChange)
    this.#owner = owner
    this.#vnode = owner.vnode
    const slot: Slot = () => {
      // Read, so that Vue renders the slot again when it changes.
      void this.#refreshes.value
      return owner.slots.default?.() ?? []
    }
    const appContext = withoutVapor(owner.appContext, () => {
      this.fault = new Incomplete(VAPOR)
      warnOnce(VAPOR)
    })
    const resolve = (): void => {
      this.isResolved = true
      onResolve()
      onChange()
    }
    render(h(createRoot(owner, slot, collected, { appContext, onResolve: resolve })), this.scene)
  }

  /** Renders the slot again, if the parent has replaced it. */
  refresh(): void {
    // The renderer's own state, such as a hover, leaves its vnode as it was.
    if (this.#vnode !== this.#owner.vnode) this.#refreshes.value++
    this.#vnode = this.#owner.vnode
  }

  unmount(): void {
    render(null, this.scene)
  }
}
