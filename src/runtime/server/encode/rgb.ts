import type { Band, BandCache } from './bands'
import { ADLER_MODULUS, Deflater } from './deflate'
import { ExactWriter } from './exact'
import { isDithered, isNoisy, ROW_FILTER } from './raster'
import type { Raster } from './raster'
import { SmoothWriter } from './smooth'

const BAND_ROWS = 42

/** The compressed rows of a PNG without alpha. Gives up if a pixel needs alpha. */
export function compressRgb(raster: Raster, tolerance: number, cache?: BandCache): Uint8Array | undefined {
  const { pixels, width, height } = raster
  const isSmoothed = tolerance > 0 && isDithered(raster)
  const filter = !isSmoothed && isNoisy(raster) ? ROW_FILTER.sub : ROW_FILTER.none
  const writer = isSmoothed ? new SmoothWriter(width) : new ExactWriter(width, filter)
  const blocks: Uint8Array[] = []
  let [sum, sumOfSums] = [1, 0]
  for (let y = 0; y < height; y += BAND_ROWS) {
    const end = Math.min(height, y + BAND_ROWS)
    const hasAbove = y > 0 && writer.looksAboveBand
    const rows = pixels.subarray((hasAbove ? y - 1 : y) * width, end * width)
    const compress = (): Band | undefined => writer.compressBand(rows, hasAbove)
    const band = cache ? cache.find(`${width} ${filter} ${isSmoothed} ${hasAbove}`, rows, compress) : compress()
    if (!band) return
    blocks.push(band.bytes)
    sumOfSums = (sumOfSums + band.sumOfSums + (end - y) * (3 * width + 1) * sum) % ADLER_MODULUS
    sum = (sum + band.sum) % ADLER_MODULUS
  }
  const stream = new Deflater()
  for (const bytes of blocks) stream.append(bytes)
  return stream.finish(sum, sumOfSums)
}
