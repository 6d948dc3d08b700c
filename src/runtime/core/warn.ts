const said = new Set<string>()
const MAX_REMEMBERED = 1000

export function warnOnce(message: string): void {
  if (said.has(message) || said.size >= MAX_REMEMBERED) return
  said.add(message)
  console.warn(`[nuxt-canvas] ${message}`)
}
