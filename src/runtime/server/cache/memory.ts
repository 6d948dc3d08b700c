import { LRUCache } from 'lru-cache'
import { READS_THE_CLOCK } from '../site/caches'
import { useSettings } from '../site/settings'

/** Each has its own part of `maxCacheBytes`, so that unsigned work cannot push the site's own out. */
const SHARES = { signed: 0.5, unsigned: 0.25, lists: 0.25 }
const ENTRY_OVERHEAD = 256

export interface Kept {
  bytes: Buffer
  /** What the engine noted while it drew a picture. */
  notes: string[]
}

const caches: Partial<Record<keyof typeof SHARES, LRUCache<string, Kept>>> = {}

export function memory(name: keyof typeof SHARES): LRUCache<string, Kept> {
  const { maxCacheBytes, maxCacheAge } = useSettings().limits
  caches[name] ??= new LRUCache({
    ...READS_THE_CLOCK,
    maxSize: Math.max(1, Math.floor(maxCacheBytes * SHARES[name])),
    ttl: Math.max(1, Math.round(maxCacheAge * 1000)),
    sizeCalculation: ({ bytes, notes }) => bytes.length + notes.join().length + ENTRY_OVERHEAD,
  })
  return caches[name]
}

/** A copy that owns its memory. A view would keep its whole parent alive, uncounted. */
export function compact(bytes: Uint8Array): Buffer {
  const copy = Buffer.allocUnsafeSlow(bytes.length)
  copy.set(bytes)
  return copy
}
