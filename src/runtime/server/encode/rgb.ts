import type { Band, BandCache } from './bands'
import { ADLER_MODULUS, Deflater, MAX_DISTANCE } from './deflate'
import { isNoisy, ROW_FILTER } from './raster'
import type { Raster } from './raster'

const BAND_ROWS = 42
const HASH_BITS = 13
/** After each row stands a mark that equals no opaque colour and no other row's, and room to read past it. */
const ROW_PADDING = 4
/** So few pixels that a channel's sum of sums fits in 16 bits. */
const CHECKSUM_SPAN = 22
/** A match of this many pixels is taken without looking for a longer one. */
const GOOD_MATCH = 64
/** Where to look in the row above, for a picture that is not noisy: slanted gradients and edges repeat there. */
const SHIFTS = [0, 1, -1, 2, -2]

/** By the hash of two pixels: where they were last seen, as an index into `rows` and as a place in the stream. */
const seenIndex = new Int32Array(1 << HASH_BITS)
const seenPlace = new Int32Array(1 << HASH_BITS)

const hashAt = (rows: Int32Array, at: number): number =>
  Math.imul(rows[at]! ^ Math.imul(rows[at + 1]!, 0x85EBCA6B), 0x9E3779B1) >>> (32 - HASH_BITS)

/** Replaces each colour by its difference from the one before, byte by byte with no borrowing. Alpha stays. */
function subtractLeft(row: Int32Array): void {
  for (let at = 0, left = 0; at < row.length; at++) {
    const pixel = row[at]!
    row[at] = ((pixel | 0x808080) - (left & 0x7F7F7F)) ^ ((pixel ^ ~left) & 0x808080)
    left = pixel
  }
}

/** How many pixels are alike from two places on, up to `most`. The end of either row stops it. */
function matchLength(rows: Int32Array, from: number, to: number, most: number): number {
  let length = 0
  while (length < most && rows[from + length] === rows[to + length]) length++
  return length
}

function longMatchLength(rows: Int32Array, from: number, to: number): number {
  const start = to
  // Four at a time, with one branch.
  while (!((rows[from]! ^ rows[to]!) | (rows[from + 1]! ^ rows[to + 1]!)
    | (rows[from + 2]! ^ rows[to + 2]!) | (rows[from + 3]! ^ rows[to + 3]!))) {
    from += 4
    to += 4
  }
  while (rows[from] === rows[to]) {
    from++
    to++
  }
  return to - start
}

/** Compresses a picture row by row, looking for repeats of whole pixels. */
class RgbWriter {
  private readonly deflater = new Deflater()
  private readonly width: number
  private readonly filter: number
  /** The latest rows, as many as a match can reach, in a ring. */
  private readonly rows: Int32Array
  private readonly bytes: Buffer
  private rowStart = 0
  private previousStart = 0
  private distanceAbove = 0
  /** How many bytes came before the current row, from the row above its band on. */
  private place = 0
  private sum = 0
  private sumOfSums = 0

  constructor(width: number, filter: number) {
    this.width = width
    this.filter = filter
    const rowsInReach = Math.ceil(MAX_DISTANCE / (3 * width + 1)) + 2
    this.rows = new Int32Array(rowsInReach * (width + ROW_PADDING))
    for (let row = 0; row < rowsInReach; row++) this.rows[row * (width + ROW_PADDING) + width] = row
    this.bytes = Buffer.from(this.rows.buffer)
  }

  /** `pixels` start with the row above the band, if it `hasAbove`. Nothing if a pixel needs alpha. */
  compressBand(pixels: Int32Array, hasAbove: boolean): Band | undefined {
    const { width } = this
    seenPlace.fill(-MAX_DISTANCE)
    this.sum = 0
    this.sumOfSums = 0
    this.place = 0
    if (hasAbove) {
      this.rows.set(pixels.subarray(0, width), this.rowStart)
      this.endRow()
    }
    for (let from = hasAbove ? width : 0; from < pixels.length; from += width) {
      if (!this.addRow(pixels.subarray(from, from + width))) return
    }
    return { bytes: this.deflater.cut(), sum: this.sum, sumOfSums: this.sumOfSums }
  }

  /** Returns false if a pixel needs alpha. */
  private addRow(pixels: Int32Array): boolean {
    const { rows, rowStart, width, filter } = this
    const row = rows.subarray(rowStart, rowStart + width)
    row.set(pixels)
    if (filter === ROW_FILTER.sub) subtractLeft(row)
    this.deflater.literal(filter)
    this.sum += filter
    this.sumOfSums += this.sum
    if (!this.addToChecksum(row)) return false
    this.compressRow()
    this.endRow()
    return true
  }

  private endRow(): void {
    const { rows, rowStart, width } = this
    this.place += 3 * width + 1
    this.previousStart = rowStart
    this.rowStart = (rowStart + width + ROW_PADDING) % rows.length
  }

  /** Adler-32 of a row's colours. Returns false if a pixel needs alpha. */
  private addToChecksum(row: Int32Array): boolean {
    let { sum, sumOfSums } = this
    let alphas = 0
    for (let start = 0; start < row.length; start += CHECKSUM_SPAN) {
      const end = Math.min(start + CHECKSUM_SPAN, row.length)
      // Two channels are summed in each number, 16 bits apart.
      let redBlue = 0
      let greenAlpha = 0
      let redBlueSums = 0
      let greenAlphaSums = 0
      for (let at = start; at < end; at++) {
        const pixel = row[at]!
        redBlue = redBlue + (pixel & 0xFF00FF) | 0
        greenAlpha = greenAlpha + (pixel >> 8 & 0xFF00FF) | 0
        redBlueSums = redBlueSums + redBlue | 0
        greenAlphaSums = greenAlphaSums + greenAlpha | 0
      }
      const green = greenAlpha & 0xFFFF
      const blue = redBlue >>> 16
      const sums = (redBlueSums & 0xFFFF) + (redBlueSums >>> 16) + (greenAlphaSums & 0xFFFF)
      // Three times the sum after a pixel counts its green once too often, and its blue twice.
      sumOfSums += 3 * ((end - start) * sum + sums) - green - 2 * blue
      sum += (redBlue & 0xFFFF) + green + blue
      alphas += greenAlpha >>> 16
    }
    this.sum = sum % ADLER_MODULUS
    this.sumOfSums = sumOfSums % ADLER_MODULUS
    return alphas === 255 * row.length
  }

  private lengthAbove(x: number, shift: number): number {
    const from = this.previousStart + x + shift
    const to = this.rowStart + x
    const length = matchLength(this.rows, from, to, GOOD_MATCH)
    if (length < GOOD_MATCH) return length
    // Often all the rest is alike, which native code finds far sooner.
    const rest = this.width - x - Math.max(0, shift)
    const differs = this.bytes.compare(this.bytes, 4 * from, 4 * (from + rest), 4 * to, 4 * (to + rest))
    return differs ? length + longMatchLength(this.rows, from + length, to + length) : rest
  }

  /** The longest match from the row above. Leaves its distance in `distanceAbove`. */
  private matchAbove(x: number): number {
    let longest = 0
    for (let tried = 0; tried < SHIFTS.length && longest < GOOD_MATCH; tried++) {
      const shift = SHIFTS[tried]!
      if (x + shift < 0 || x + shift >= this.width) continue
      const length = this.lengthAbove(x, shift)
      if (length <= longest) continue
      longest = length
      this.distanceAbove = 3 * (this.width - shift) + 1
    }
    return longest
  }

  private compressRow(): void {
    const { rows, deflater, width, rowStart } = this
    const looksAbove = this.filter === ROW_FILTER.none && this.place > 0 && 3 * (width + 3) < MAX_DISTANCE
    for (let x = 0; x < width;) {
      const at = rowStart + x
      const place = this.place + 1 + 3 * x
      const hash = hashAt(rows, at)
      const distance = place - seenPlace[hash]!
      const above = looksAbove ? this.matchAbove(x) : 0
      const seen = above < GOOD_MATCH && distance < MAX_DISTANCE ? matchLength(rows, seenIndex[hash]!, at, width) : 0
      seenIndex[hash] = at
      seenPlace[hash] = place
      const length = Math.max(above, seen)
      if (length) deflater.match(3 * length, above > seen ? this.distanceAbove : distance)
      else deflater.threeLiterals(rows[at]!)
      x += length || 1
    }
  }
}

/** The compressed rows of a PNG without alpha. Gives up if a pixel needs alpha. */
export function compressRgb(raster: Raster, cache?: BandCache): Uint8Array | undefined {
  const { pixels, width, height } = raster
  const filter = isNoisy(raster) ? ROW_FILTER.sub : ROW_FILTER.none
  const writer = new RgbWriter(width, filter)
  const blocks: Uint8Array[] = []
  let [sum, sumOfSums] = [1, 0]
  for (let y = 0; y < height; y += BAND_ROWS) {
    const end = Math.min(height, y + BAND_ROWS)
    const rows = pixels.subarray(Math.max(0, y - 1) * width, end * width)
    const compress = (): Band | undefined => writer.compressBand(rows, y > 0)
    const band = cache ? cache.find(`${width} ${filter} ${y > 0}`, rows, compress) : compress()
    if (!band) return
    blocks.push(band.bytes)
    sumOfSums = (sumOfSums + band.sumOfSums + (end - y) * (3 * width + 1) * sum) % ADLER_MODULUS
    sum = (sum + band.sum) % ADLER_MODULUS
  }
  const stream = new Deflater()
  for (const bytes of blocks) stream.append(bytes)
  return stream.finish(sum, sumOfSums)
}
