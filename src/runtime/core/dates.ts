// JSON has no dates. A source holds each as its text, and lists where they lie.

/** The keys that lead to a value. */
export type Path = string[]

const isContainer = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null

export function findDates(value: unknown, path: Path = []): Path[] {
  if (value instanceof Date) return [path]
  // Such an object travels as whatever it makes of itself.
  if (!isContainer(value) || typeof value.toJSON === 'function') return []
  return Object.entries(value).flatMap(([key, part]) => isContainer(part) ? findDates(part, [...path, key]) : [])
}

/** Makes dates again of the texts in parsed JSON. The paths may be anyone's. */
export function reviveDates(parsed: object, paths: unknown): void {
  for (const path of Array.isArray(paths) ? paths : []) {
    if (!Array.isArray(path) || !path.every(key => typeof key === 'string')) continue
    const ownOf = (holder: unknown, key: string): unknown =>
      isContainer(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined
    const holder = path.slice(0, -1).reduce(ownOf, parsed)
    const key = path.at(-1) ?? ''
    const text = ownOf(holder, key)
    if (typeof text === 'string') Object.defineProperty(holder, key, { value: new Date(text) })
  }
}
