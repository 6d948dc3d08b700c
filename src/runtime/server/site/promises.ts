/** A timer that fires this much too late was in a frozen process. */
const THAWED = 1000
const TICK = 20
/** So many turns of the event loop are enough for any work that is only waiting for those. */
const LEAST_TICKS = 100

/** A build keeps the event loop busy with other pages. So each tick counts as one, however late it comes. */
function countTicks(onLate: () => void, milliseconds: number): () => void {
  let left = Math.max(LEAST_TICKS, milliseconds / TICK)
  const timer = setInterval(() => {
    if (--left > 0) return
    clearInterval(timer)
    onLate()
  }, TICK)
  return () => clearInterval(timer)
}

/** As setTimeout, but starts over if the process was frozen meanwhile. Returns a function that cancels it. */
export function setDeadline(onLate: () => void, milliseconds: number): () => void {
  if (import.meta.prerender) return countTicks(onLate, milliseconds)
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
