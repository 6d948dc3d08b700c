import { LRUCache } from 'lru-cache'
import { build } from '#canvas/build'
import type { ImageFile } from '../order/image-file'
import { MEGABYTE } from '../order/limits'

/** Bytes of memory for what no limit names: the caches of files, answers and cards, and unsigned requests in flight. */
export const ROOM = build.engine === 'wasm'
  ? { files: 4 * MEGABYTE, answers: MEGABYTE, cards: MEGABYTE, leases: 16 * MEGABYTE }
  : { files: 16 * MEGABYTE, answers: 4 * MEGABYTE, cards: 8 * MEGABYTE, leases: 128 * MEGABYTE }

/** For a cache whose entries expire. It would keep the time until a timer fires, which a Worker may drop. */
export const READS_THE_CLOCK = { ttlResolution: 0 }

export function createFileCache(): LRUCache<string, ImageFile> {
  return new LRUCache({ ...READS_THE_CLOCK, maxSize: ROOM.files, sizeCalculation: ({ bytes }) => bytes.length + 256 })
}
