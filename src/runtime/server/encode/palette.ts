import { isDithered, SOLID_RUN } from './raster'
import type { Raster } from './raster'

/** A picture as runs of one colour. Its lists are shared, and hold until the next picture is indexed. */
export interface Indexed {
  /** RGBA, one number per colour. */
  palette: number[]
  /** For each row, 1 if it is the same as the one above. Such a row has no runs. */
  repeats: Uint8Array
  runIndexes: Uint16Array
  runLengths: Uint32Array
}

type Scanned = Pick<Indexed, 'palette' | 'repeats'> & { runs: number }

const PALETTE_SIZE = 256
/** In rows. A prime, so that samples do not line up with a pattern. */
const SAMPLE_STRIDE = 23
const MAX_COLORS = 2048
export const MAX_RUNS = 1 << 18
const SLOT_BITS = 13
const SLOTS = 1 << SLOT_BITS

// A hash table of the colours, and the runs of one colour. Reused, since fresh memory costs more than filling it.
const colors = new Int32Array(SLOTS)
const uses = new Uint8Array(SLOTS)
const indexes = new Uint8Array(SLOTS)
const runSlots = new Uint16Array(MAX_RUNS)
const runLengths = new Uint32Array(MAX_RUNS)

const UNUSED = 0
const EDGE = 1
const SOLID = 2

function endOfRun(pixels: Int32Array, start: number, end: number): number {
  const color = pixels[start]!
  let at = start + 1
  // Four at a time, with one branch.
  for (; at + 4 <= end; at += 4) {
    if ((pixels[at]! ^ color) | (pixels[at + 1]! ^ color) | (pixels[at + 2]! ^ color) | (pixels[at + 3]! ^ color)) break
  }
  while (at < end && pixels[at] === color) at++
  return at
}

/** The slot of the hash table that holds a colour, or else the free one where it belongs. */
function slotOf(color: number): number {
  let slot = Math.imul(color, 0x9E3779B1) >>> (32 - SLOT_BITS)
  while (uses[slot] !== UNUSED && colors[slot] !== color) slot = (slot + 1) & (SLOTS - 1)
  return slot
}

/** Notes the runs of one row, from number `run` on. Returns the next number, or -1 for too many runs or colours. */
function scanRow(pixels: Int32Array, at: number, end: number, run: number, slots: number[], maxColors: number): number {
  while (at < end) {
    const next = endOfRun(pixels, at, end)
    const slot = slotOf(pixels[at]!)
    if (uses[slot] === UNUSED) {
      slots.push(slot)
      colors[slot] = pixels[at]!
      uses[slot] = EDGE
    }
    if (slots.length > maxColors || run === MAX_RUNS) return -1
    if (next - at >= SOLID_RUN) uses[slot] = SOLID
    runSlots[run] = slot
    runLengths[run] = next - at
    run++
    at = next
  }
  return run
}

function findNear(palette: number[], color: number, tolerance: number): number {
  for (let index = 0; index < palette.length; index++) {
    const known = palette[index]!
    let shift = 0
    while (shift < 32 && Math.abs((known >> shift & 255) - (color >> shift & 255)) <= tolerance) shift += 8
    if (shift === 32) return index
  }
  return -1
}

function choosePalette(slots: number[], tolerance: number): number[] | undefined {
  const palette: number[] = []
  for (const use of [SOLID, EDGE]) {
    for (const slot of slots) {
      if (uses[slot] !== use) continue
      let index = use === EDGE && slots.length > PALETTE_SIZE ? findNear(palette, colors[slot]!, tolerance) : -1
      if (index < 0) index = palette.push(colors[slot]!) - 1
      if (index === PALETTE_SIZE) return
      indexes[slot] = index
    }
  }
  return palette
}

/** Notes the runs of every `stride`th row, and fits their colours into a palette. */
function scan({ pixels, width, height }: Raster, tolerance: number, stride: number): Scanned | undefined {
  const maxColors = tolerance ? MAX_COLORS : PALETTE_SIZE
  const bytes = Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength)
  const repeats = new Uint8Array(height)
  const slots: number[] = []
  uses.fill(UNUSED)
  let runs = 0
  for (let y = stride >> 1; y < height; y += stride) {
    const at = y * width
    // Most rows of a flat picture are the same as the one above, which native code finds far sooner.
    const isRepeat = y >= stride && !bytes.compare(bytes, (at - width) * 4, at * 4, at * 4, (at + width) * 4)
    if (isRepeat) repeats[y] = 1
    else runs = scanRow(pixels, at, at + width, runs, slots, maxColors)
    if (runs < 0 || runs * stride > MAX_RUNS) return
  }
  const palette = choosePalette(slots, tolerance)
  return palette && { palette, repeats, runs }
}

/**
 * Fits a picture into 256 colours, if it can be done by moving only the colours of smoothed edges, each channel by at
 * most `tolerance`. Text on flat backgrounds can. A few rows are enough to give up on photos and gradients.
 */
export function toIndexed(raster: Raster, tolerance: number): Indexed | undefined {
  const sample = scan(raster, tolerance, SAMPLE_STRIDE)
  if (!sample) return
  // Text on a faint gradient has few colours in most rows, and fails only after many runs.
  if (tolerance && sample.runs * SAMPLE_STRIDE > MAX_RUNS / 4 && isDithered(raster)) return
  const scanned = scan(raster, tolerance, 1)
  if (!scanned) return
  const { palette, repeats, runs } = scanned
  const runIndexes = runSlots.subarray(0, runs)
  for (let run = 0; run < runs; run++) runIndexes[run] = indexes[runSlots[run]!]!
  return { palette, repeats, runIndexes, runLengths }
}
