/** Milliseconds of work after which other requests get a turn. */
const SLICE = 10
/** Long enough for the event loop to accept a connection and read its request. */
const PAUSE = 2

/** Returns a function to await between the parts of long work. It waits only if the event loop has been held. */
export function createPacer(): () => Promise<void> {
  let since = performance.now()
  return async () => {
    if (performance.now() - since < SLICE) return
    await new Promise(resolve => setTimeout(resolve, PAUSE))
    since = performance.now()
  }
}
