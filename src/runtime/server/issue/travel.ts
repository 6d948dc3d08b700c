import { warnOnce } from '../../core/warn'

/** What JSON would turn into an empty object, or throw on. */
function lostKindOf(value: unknown): string | undefined {
  if (typeof value === 'bigint') return 'a BigInt'
  if (value instanceof Date && Number.isNaN(value.getTime())) return 'an invalid Date'
  const type = [Map, Set, WeakMap, WeakSet, RegExp, Promise, ArrayBuffer, Blob].find(type => value instanceof type)
  return type && `a ${type.name}`
}

function refuseProp(drawing: string, path: string, kind: string): never {
  throw new TypeError(`The prop "${path}" of the drawing "${drawing}" is ${kind}, which cannot travel in a URL. `
    + 'Use strings, numbers, booleans, dates, lists and plain objects')
}

/** Throws, with its name, for a prop that would not arrive as it was given. */
export function checkThatPropsTravel(drawing: string, props: object): void {
  const outer = new Set<unknown>()
  function check(value: unknown, path: string): void {
    if (typeof value === 'function' || typeof value === 'symbol') {
      if (!outer.size) refuseProp(drawing, path, `a ${typeof value}`)
      // An object's methods are seldom what a drawing wants of it.
      warnOnce(`The prop "${path}" of the drawing "${drawing}" is a ${typeof value}, and is left out.`)
    }
    if (typeof value !== 'bigint' && (typeof value !== 'object' || value === null)) return
    const kind = outer.has(value) ? 'a circular reference' : lostKindOf(value)
    if (kind) refuseProp(drawing, path, kind)
    if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return
    outer.add(value)
    for (const [key, part] of Object.entries(value)) check(part, `${path}.${key}`)
    outer.delete(value)
  }
  for (const [name, value] of Object.entries(props)) check(value, name)
}
