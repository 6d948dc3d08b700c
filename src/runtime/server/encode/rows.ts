import type { Band } from './bands'
import { ADLER_MODULUS, Deflater, MAX_DISTANCE } from './deflate'

const HASH_BITS = 13
/** After each row stands a mark that is near no opaque colour and equals no other row's, and room to read past it. */
export const ROW_PADDING = 4
/** So few pixels that a channel's sum of sums fits in 16 bits. */
const CHECKSUM_SPAN = 22

/** By the hash of two pixels: where they were last seen, as an index into `rows` and as a place in the stream. */
export const seenIndex = new Int32Array(1 << HASH_BITS)
export const seenPlace = new Int32Array(1 << HASH_BITS)

export const hashAt = (rows: Int32Array, at: number): number =>
  Math.imul(rows[at]! ^ Math.imul(rows[at + 1]!, 0x85EBCA6B), 0x9E3779B1) >>> (32 - HASH_BITS)

/** Compresses the rows of a PNG without alpha. A subclass finds the repeats of whole pixels in each. */
export abstract class RowWriter {
  /** Whether a band may repeat the row above it, which must then be written as it is given. */
  abstract readonly looksAboveBand: boolean
  protected readonly deflater = new Deflater()
  protected readonly width: number
  protected readonly filter: number
  /** The latest rows, as many as a match can reach, in a ring. */
  protected readonly rows: Int32Array
  protected rowStart = 0
  protected previousStart = 0
  /** How many bytes came before the current row, from the row above its band on. */
  protected place = 0
  private sum = 0
  private sumOfSums = 0

  constructor(width: number, filter: number) {
    this.width = width
    this.filter = filter
    const rowsInReach = Math.ceil(MAX_DISTANCE / (3 * width + 1)) + 2
    this.rows = new Int32Array(rowsInReach * (width + ROW_PADDING))
    for (let row = 0; row < rowsInReach; row++) this.rows[row * (width + ROW_PADDING) + width] = row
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

  /** Fills `row`, which is within `rows`, compresses it and adds it to the checksum. False if a pixel needs alpha. */
  protected abstract writeRow(pixels: Int32Array, row: Int32Array): boolean

  protected get canLookAbove(): boolean {
    return this.place > 0 && 3 * (this.width + 3) < MAX_DISTANCE
  }

  /** Returns false if a pixel needs alpha. */
  private addRow(pixels: Int32Array): boolean {
    const { rows, rowStart, width, filter } = this
    this.deflater.literal(filter)
    this.sum += filter
    this.sumOfSums += this.sum
    const isOpaque = this.writeRow(pixels, rows.subarray(rowStart, rowStart + width))
    this.endRow()
    return isOpaque
  }

  private endRow(): void {
    const { rows, rowStart, width } = this
    this.place += 3 * width + 1
    this.previousStart = rowStart
    this.rowStart = (rowStart + width + ROW_PADDING) % rows.length
  }

  /** Adler-32 of a row's colours. Returns false if a pixel needs alpha. */
  protected addToChecksum(row: Int32Array): boolean {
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
}
