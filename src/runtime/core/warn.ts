const MAX_REMEMBERED = 1000
const MAX_A_MINUTE = 100

const said = new Set<string>()
let minuteEnd = 0
let saidThisMinute = 0

/** Logs a message, unless that was done lately. Visitors can cause new ones without end, so their rate is limited. */
export function warnOnce(message: string): void {
  if (said.has(message)) return
  if (Date.now() >= minuteEnd) {
    minuteEnd = Date.now() + 60_000
    saidThisMinute = 0
  }
  if (++saidThisMinute > MAX_A_MINUTE) return
  if (said.size >= MAX_REMEMBERED) said.clear()
  said.add(message)
  console.warn(`[nuxt-canvas] ${message}`)
  if (saidThisMinute === MAX_A_MINUTE) console.warn('[nuxt-canvas] No more warnings are logged this minute.')
}
