const MAX_REMEMBERED = 1000
const MAX_A_MINUTE = 100

const said = new Set<string>()
let minuteEnd = 0
let saidThisMinute = 0

/** Counts a warning against this minute's limit. */
function isTooMany(): boolean {
  if (Date.now() >= minuteEnd) {
    minuteEnd = Date.now() + 60_000
    saidThisMinute = 0
  }
  if (saidThisMinute === MAX_A_MINUTE) console.warn('[nuxt-canvas] No more warnings are logged this minute.')
  return ++saidThisMinute > MAX_A_MINUTE
}

/** Logs a message, unless that was done lately. */
export function warnOnce(message: string): void {
  // A server's visitors can cause new ones without end, and so can an animation in development.
  const mayFlood = !import.meta.client || import.meta.dev
  if (said.has(message) || (mayFlood && isTooMany())) return
  if (said.size >= MAX_REMEMBERED) said.clear()
  said.add(message)
  console.warn(`[nuxt-canvas] ${message}`)
}
