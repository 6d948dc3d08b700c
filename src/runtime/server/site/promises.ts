/** A timer that fires this much too late was in a frozen process. */
const THAWED = 1000

/** As setTimeout, but starts over if the process was frozen meanwhile. Returns a function that cancels it. */
export function setDeadline(onLate: () => void, milliseconds: number): () => void {
  let timer: ReturnType<typeof setTimeout>
  function start(): void {
    const due = Date.now() + milliseconds
    timer = setTimeout(() => Date.now() > due + THAWED ? start() : onLate(), milliseconds)
  }
  start()
  return () => clearTimeout(timer)
}

/** Rejects with `late()` unless `work` settles in time. For work that cannot be stopped, only given up on. */
export function withDeadline<Value>(work: Promise<Value>, milliseconds: number, late: () => Error): Promise<Value> {
  return new Promise((resolve, reject) => {
    const cancel = setDeadline(() => reject(late()), milliseconds)
    work.then(resolve, reject).finally(cancel)
  })
}
