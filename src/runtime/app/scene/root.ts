import { defineComponent, getCurrentInstance, h, provide, ssrContextKey, Suspense } from 'vue'
import type { AppContext, Component, ComponentInternalInstance, Slot } from 'vue'
import { SHAPES } from '../collected'
import type { Collected } from '../collected'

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
