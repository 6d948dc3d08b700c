import { defineComponent, getCurrentInstance, h, provide, ssrContextKey, Suspense } from 'vue'
import type { AppContext, Component, ComponentInternalInstance, InjectionKey, Slot } from 'vue'
import type { SceneNode } from '../../core/scene/node'

/** The shapes that the server has rendered. */
export interface Collected {
  shapes: SceneNode[]
  /** For how many more there is room. Below 0, how many were left out. */
  room: number
}

/** What the server writes for a shape. */
export const SHAPE_TAG = 'canvas-shape'

/** Present within a renderer. */
export const SHAPES: InjectionKey<Collected> = Symbol('shapes')

/** Or HTML that is teleported from among the shapes would reach the page, where nothing would hydrate it. */
function withoutTeleports(context: AppContext): AppContext {
  const provides = Object.assign(Object.create(context.provides), { [ssrContextKey]: {} })
  return Object.assign(Object.create(context), { provides })
}

/** The root of a shape tree. It is rendered apart from the page, but injects and throws as `owner`'s child. */
export function createRoot(
  owner: Pick<ComponentInternalInstance, 'appContext'>,
  slot: Slot,
  collected: Collected,
  inBrowser?: { appContext: AppContext, onResolve: () => void },
): Component {
  return defineComponent(() => {
    const { appContext, provides } = owner as ComponentInternalInstance & { provides: object }
    Object.assign(getCurrentInstance()!, {
      parent: 'uid' in owner ? owner : null,
      appContext: import.meta.server ? withoutTeleports(appContext) : inBrowser?.appContext,
      provides,
    })
    provide(SHAPES, collected)
    // A component of its own, so that reading the slot is tracked, and Suspense has a single child.
    const Content = defineComponent(() => () => h('canvas-scene', slot()))
    return () => h(Suspense, { onResolve: inBrowser?.onResolve }, { default: () => h(Content) })
  })
}
