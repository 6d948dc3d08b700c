// Skia dithers gradients, and that noise makes a PNG five times as large. Here a pixel may repeat any that is within a
// level of it, which gives about what a gradient without dither would be.
import { MAX_DISTANCE } from './deflate'
import { isNear, ROW_FILTER, SOLID_RUN } from './raster'
import { hashAt, ROW_PADDING, RowWriter, seenIndex, seenPlace } from './rows'

/** A match of this many pixels is taken without looking for a longer one. */
const GOOD_MATCH = 24
/** Where else to look in the row above: a gradient's steps are seldom upright. */
const SHIFTS = [1, -1, 3, -3]
/** Near no colour, and no mark. */
const END = 0x7F000000

/** Moves a pixel by at most one level, and none that is part of a flat colour. */
export class SmoothWriter extends RowWriter {
  readonly looksAboveBand = false
  private readonly source: Int32Array
  /** 1 for each pixel of the row that must stay as it is. */
  private readonly isSolid: Uint8Array

  constructor(width: number) {
    super(width, ROW_FILTER.none)
    this.source = new Int32Array(width + ROW_PADDING).fill(END)
    this.isSolid = new Uint8Array(width + ROW_PADDING)
  }

  protected writeRow(pixels: Int32Array, row: Int32Array): boolean {
    this.source.set(pixels)
    this.findSolidRuns()
    for (let x = 0; x < this.width;) x += this.writeFrom(x)
    return this.addToChecksum(row)
  }

  private findSolidRuns(): void {
    const { source, isSolid, width } = this
    const stride = SOLID_RUN / 2
    isSolid.fill(0)
    for (let x = 0; x + stride < width; x += stride) {
      const color = source[x]
      if (source[x + stride] !== color || source[x + 1] !== color) continue
      let [start, end] = [x, x + 2]
      while (start > 0 && source[start - 1] === color) start--
      while (end < width && source[end] === color) end++
      if (end - start < SOLID_RUN) continue
      isSolid.fill(1, start, end)
      x = end - stride
    }
  }

  /** How many pixels from `x` on may be those at `from` in `rows`. With a `step` of 0, all may be that one. */
  private matchLength(x: number, from: number, step: 0 | 1): number {
    const { source, isSolid, rows } = this
    let end = x
    for (; ; end++, from += step) {
      const wanted = source[end]!
      const offered = rows[from]!
      if (wanted !== offered && (isSolid[end] || !isNear(wanted, offered))) return Math.min(end, this.width) - x
    }
  }

  /** Writes the longest match that there is at `x`, or else one pixel. Returns how many that was. */
  private writeFrom(x: number): number {
    const { rows, source, deflater, width, rowStart, previousStart, canLookAbove } = this
    const at = rowStart + x
    const place = this.place + 1 + 3 * x
    let from = previousStart + x
    let distance = 3 * width + 1
    let length = canLookAbove ? this.matchLength(x, from, 1) : 0
    for (let tried = 0; canLookAbove && length < GOOD_MATCH && tried < SHIFTS.length; tried++) {
      const shift = SHIFTS[tried]!
      const shifted = x + shift >= 0 && x + shift < width ? this.matchLength(x, previousStart + x + shift, 1) : 0
      if (shifted <= length) continue
      length = shifted
      from = previousStart + x + shift
      distance = 3 * (width - shift) + 1
    }

    const hash = hashAt(source, x)
    const seenAt = seenIndex[hash]!
    const seenDistance = place - seenPlace[hash]!
    seenIndex[hash] = at
    seenPlace[hash] = place
    // What lies from `at` on is not of this row yet.
    const seen = length < GOOD_MATCH && seenDistance < MAX_DISTANCE
      ? Math.min(this.matchLength(x, seenAt, 1), seenAt < at ? at - seenAt : width)
      : 0
    if (seen > length + 1) {
      length = seen
      from = seenAt
      distance = seenDistance
    }

    const run = x && length < 4 * GOOD_MATCH ? this.matchLength(x, at - 1, 0) : 0
    if (run && run >= length) {
      rows.fill(rows[at - 1]!, at, at + run)
      deflater.match(3 * run, 3)
      return run
    }
    if (length) {
      rows.copyWithin(at, from, from + length)
      deflater.match(3 * length, distance)
      return length
    }
    rows[at] = source[x]!
    deflater.threeLiterals(source[x]!)
    return 1
  }
}
