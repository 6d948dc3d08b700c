import type { SketchWindow } from './run'

function addMissing(target: object, methods: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(methods)) {
    if (!(name in target)) Object.defineProperty(target, name, { value, configurable: true, writable: true })
  }
}

const FOR_MAPS = {
  getOrInsert(this: Map<unknown, unknown>, key: unknown, value: unknown): unknown {
    return FOR_MAPS.getOrInsertComputed.call(this, key, () => value)
  },
  getOrInsertComputed(this: Map<unknown, unknown>, key: unknown, make: (key: unknown) => unknown): unknown {
    if (!this.has(key)) this.set(key, make(key))
    return this.get(key)
  },
}

const FOR_BYTES = {
  toHex(this: Uint8Array): string {
    return Buffer.from(this).toString('hex')
  },
  toBase64(this: Uint8Array): string {
    return Buffer.from(this).toString('base64')
  },
}

/** What current browsers have, libraries therefore use, and Node may not have yet. */
export function addNewerBuiltins(window: SketchWindow): void {
  addMissing(window.Map.prototype, FOR_MAPS)
  addMissing(window.WeakMap.prototype, FOR_MAPS)
  addMissing(window.Uint8Array.prototype, FOR_BYTES)
  addMissing(window.Uint8Array, {
    fromBase64: (text: string) => new Uint8Array(Buffer.from(text, 'base64')),
    fromHex: (text: string) => new Uint8Array(Buffer.from(text, 'hex')),
  })
  addMissing(window.Math, { sumPrecise: (terms: Iterable<number>) => [...terms].reduce((sum, term) => sum + term, 0) })
  addMissing(window.Promise, {
    try: async (code: (...args: unknown[]) => unknown, ...args: unknown[]) => code(...args),
    withResolvers() {
      const resolvers = {}
      const promise = new window.Promise((resolve, reject) => Object.assign(resolvers, { resolve, reject }))
      return { ...resolvers, promise }
    },
  })
}
