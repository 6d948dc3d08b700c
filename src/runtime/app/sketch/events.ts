import { callWithAsyncErrorHandling, camelize, toHandlerKey } from 'vue'
import type { ComponentInternalInstance } from 'vue'

/** Vue's code for it, whose enum would be added to every page's script. */
const COMPONENT_EVENT_HANDLER = 6

/** An `emit` for events whose names the component cannot declare. Vue's own would warn of them. */
export function relayFor(instance: ComponentInternalInstance): (name: string, value?: unknown) => void {
  const emitted = new Set<string>()
  return (name, value) => {
    const key = toHandlerKey(camelize(name))
    for (const prop of emitted.has(key) ? [key] : [key, `${key}Once`]) {
      const listener = instance.vnode.props?.[prop]
      if (listener) callWithAsyncErrorHandling(listener, instance, COMPONENT_EVENT_HANDLER, [value])
    }
    emitted.add(key)
  }
}
