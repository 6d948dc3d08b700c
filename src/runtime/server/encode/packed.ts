// A chart of plain marks has few colours and many runs. Half a byte for each pixel, less the row above, suits that.
import { deflateSync } from 'node:zlib'
import { free } from './free'
import type { Indexed } from './palette'
import { ROW_FILTER } from './raster'

const MAX_COLORS = 16
/** With fewer, the file is small either way, and compressing runs is quicker. */
const MIN_RUNS = 4000

export const isWorthPacking = ({ palette, runIndexes }: Indexed): boolean =>
  palette.length <= MAX_COLORS && runIndexes.length >= MIN_RUNS

export function compressPacked({ repeats, runIndexes, runLengths }: Indexed, width: number): Uint8Array {
  const stride = Math.ceil(width / 2)
  const rows = new Uint8Array((1 + stride) * repeats.length)
  const line = new Uint8Array(2 * stride)
  const above = new Uint8Array(stride)
  for (let y = 0, run = 0; y < repeats.length; y++) {
    const start = y * (1 + stride) + 1
    rows[start - 1] = ROW_FILTER.up
    if (repeats[y]) continue
    for (let x = 0; x < width; run++) {
      const index = runIndexes[run]!
      for (const end = x + runLengths[run]!; x < end; x++) line[x] = index
    }
    for (let at = 0; at < stride; at++) {
      const pair = line[2 * at]! << 4 | line[2 * at + 1]!
      rows[start + at] = pair - above[at]!
      above[at] = pair
    }
  }
  const packed = deflateSync(rows, { level: 3 })
  free(rows)
  return packed
}
