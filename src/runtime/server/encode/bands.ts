import { LRUCache } from 'lru-cache'
import { MEGABYTE } from '../order/limits'

/** Some rows of a PNG, compressed so that they need nothing before them but the row above. */
export interface Band {
  bytes: Uint8Array
  /** The two sums of their Adler-32, from zero. */
  sum: number
  sumOfSums: number
}

/** A prime, so that samples do not line up in columns. */
const SAMPLE_STRIDE = 61
/** What it costs to note that a band has been seen. */
const NOTE_SIZE = 4096

function sampleOf(pixels: Int32Array): number {
  let hash = 0
  for (let at = 0; at < pixels.length; at += SAMPLE_STRIDE)
    hash = Math.imul(hash ^ pixels[at]!, 0x9E3779B1) + (hash >>> 15)
  return hash
}

/** Cards of one design differ only in the rows that hold their text. The other rows need be compressed only once. */
export class BandCache {
  readonly #known = new LRUCache<string, { pixels?: Buffer, band?: Band }>({
    maxSize: 12 * MEGABYTE,
    sizeCalculation: ({ pixels, band }) => NOTE_SIZE + (pixels?.length ?? 0) + (band?.bytes.length ?? 0),
  })

  /** `settings` are all else that the band depends on. */
  find(settings: string, given: Int32Array, compress: () => Band | undefined): Band | undefined {
    const key = `${settings} ${sampleOf(given)}`
    const pixels = Buffer.from(given.buffer, given.byteOffset, given.byteLength)
    const known = this.#known.get(key)
    if (known?.pixels?.equals(pixels)) return known.band
    const band = compress()
    // Most bands never come again, so one is copied only when it seems to have.
    this.#known.set(key, known && band ? { pixels: Buffer.from(pixels), band } : {})
    return band
  }
}
