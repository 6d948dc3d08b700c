/** Rejects with `late()` unless `work` settles in time. For work that cannot be stopped, only given up on. */
export function withDeadline<Value>(work: Promise<Value>, milliseconds: number, late: () => Error): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(late()), milliseconds)
    work.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

/** Lets concurrent calls with one key share one run. */
export function joinOrStart<Value>(
  running: Map<string, Promise<Value>>,
  key: string,
  start: () => Promise<Value>,
): Promise<Value> {
  const promise = running.get(key) ?? start().finally(() => running.delete(key))
  running.set(key, promise)
  return promise
}
