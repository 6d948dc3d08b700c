import { build } from '#canvas/build'

/** workerd cancels a request that waits only for another's promise, and drops the work of one that has gone. */
export const MAY_SHARE_WORK = build.engine !== 'wasm'

/** Lets concurrent calls with one key share one run, where they may. */
export function joinOrStart<Value>(
  running: Map<string, Promise<Value>>,
  key: string,
  start: () => Promise<Value>,
): Promise<Value> {
  if (!MAY_SHARE_WORK) return start()
  const promise = running.get(key) ?? start().finally(() => running.delete(key))
  running.set(key, promise)
  return promise
}
