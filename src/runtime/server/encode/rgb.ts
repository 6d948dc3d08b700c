const FILTER_NONE = 0
/** "The pixel to the left, plus these bytes". */
const FILTER_SUB = 1

/** Replaces each colour by its difference from the one before, byte by byte with no borrowing. Alpha stays. */
function subtract(row: Int32Array): void {
  for (let at = 0, left = 0; at < row.length; at++) {
    const pixel = row[at]!
    row[at] = ((pixel | 0x808080) - (left & 0x7F7F7F)) ^ ((pixel ^ ~left) & 0x808080)
    left = pixel
  }
}

/** Packs four pixels into three numbers, in place. Returns the bits that all the pixels have. */
function pack(row: Int32Array): number {
  let common = -1
  for (let from = 0, to = 0; from < row.length; from += 4, to += 3) {
    const a = row[from]!
    const b = row[from + 1]!
    const c = row[from + 2]!
    const d = row[from + 3]!
    common &= a & b & c & d
    row[to] = (a & 0xFFFFFF) | b << 24
    row[to + 1] = (b >> 8 & 0xFFFF) | c << 16
    row[to + 2] = (c >> 16 & 0xFF) | d << 8
  }
  return common
}

/** Fills `rows` with the pixels less their alpha, a filter type before each row. Gives up if one needs alpha. */
export function toRgbRows(
  pixels: Int32Array,
  width: number,
  asDifferences: boolean,
  rows: Uint8Array,
): Uint8Array | undefined {
  const row = new Int32Array(Math.ceil(width / 4) * 4)
  const packed = new Uint8Array(row.buffer, 0, width * 3)
  for (let from = 0, to = 0; from < pixels.length; from += width, to += packed.length + 1) {
    row.set(pixels.subarray(from, from + width))
    row.fill(-1, width)
    if (asDifferences) subtract(row)
    if (pack(row) >>> 24 !== 255) return
    rows[to] = asDifferences ? FILTER_SUB : FILTER_NONE
    rows.set(packed, to + 1)
  }
  return rows
}
