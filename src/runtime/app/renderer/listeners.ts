import type { ComponentInternalInstance } from 'vue'

/** Whether the parent listens to an event whose prop starts with `prefix`, such as `onShape`. Not reactive. */
export function hasListener({ vnode }: ComponentInternalInstance, prefix: string): boolean {
  return Object.entries(vnode.props ?? {}).some(([key, listener]) => listener && key.startsWith(prefix))
}
