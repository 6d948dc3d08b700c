const said = new Set<string>()

/** For development builds alone: callers guard it with `import.meta.dev`. */
export function warn(message: string): void {
  if (said.has(message)) return
  said.add(message)
  console.warn(`[nuxt-canvas] ${message}`)
}
