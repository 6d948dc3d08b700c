import { MAX_DISTANCE } from './deflate'
import { ROW_FILTER } from './raster'
import { hashAt, RowWriter, seenIndex, seenPlace } from './rows'

/** A match of this many pixels is taken without looking for a longer one. */
const GOOD_MATCH = 64
/** Where to look in the row above, for a picture that is not noisy: slanted gradients and edges repeat there. */
const SHIFTS = [0, 1, -1, 2, -2]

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

/** Keeps every pixel as it is. */
export class ExactWriter extends RowWriter {
  readonly looksAboveBand = true
  private readonly bytes = Buffer.from(this.rows.buffer)
  private distanceAbove = 0

  protected writeRow(pixels: Int32Array, row: Int32Array): boolean {
    row.set(pixels)
    if (this.filter === ROW_FILTER.sub) subtractLeft(row)
    // First, since a pixel that is not opaque could pass for the mark that ends a match.
    if (!this.addToChecksum(row)) return false
    this.compressRow()
    return true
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
    const { rows, deflater, width, rowStart, filter } = this
    const looksAbove = filter === ROW_FILTER.none && this.canLookAbove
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
