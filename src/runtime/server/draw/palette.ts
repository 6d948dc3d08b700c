export interface Indexed {
  /** RGBA, one number per colour. */
  palette: number[]
  /** One byte per pixel, and a zero before each row: the form that a PNG compresses. */
  rows: Uint8Array
}

const PALETTE_SIZE = 256
const MAX_COLORS = 2048
const SLOT_BITS = 13
/** A colour with a run this long fills an area, rather than smoothing an edge, and is kept exactly. */
const SOLID_RUN = 8

function isNear(a: number, b: number, tolerance: number): boolean {
  for (let shift = 0; shift < 32; shift += 8) {
    if (Math.abs((a >>> shift & 255) - (b >>> shift & 255)) > tolerance) return false
  }
  return true
}

/** Runs of one colour, reused between pictures: the slot of the colour, and the pixel at which the run ends. */
const MAX_RUNS = 1 << 18
const runSlots = new Uint16Array(MAX_RUNS)
const runEnds = new Uint32Array(MAX_RUNS)

/**
 * Fits a picture into 256 colours, if it can be done by moving only the colours of smoothed edges, each channel by at
 * most `tolerance`. Text on flat backgrounds can; gives up early on photos and gradients.
 */
export function toIndexed(pixels: Int32Array, width: number, tolerance: number, rows: Uint8Array): Indexed | undefined {
  const colors = new Int32Array(1 << SLOT_BITS)
  const counts = new Uint32Array(1 << SLOT_BITS)
  const solid = new Uint8Array(1 << SLOT_BITS)
  const slots: number[] = []
  let solids = 0
  let runs = 0
  for (let rowEnd = width, at = 0; at < pixels.length; rowEnd += width) {
    while (at < rowEnd) {
      const start = at
      const color = pixels[at++]!
      while (at < rowEnd && pixels[at] === color) at++
      let slot = Math.imul(color, 0x9E3779B1) >>> (32 - SLOT_BITS)
      while (counts[slot] && colors[slot] !== color) slot = (slot + 1) & ((1 << SLOT_BITS) - 1)
      if (!counts[slot]) {
        if (slots.push(slot) > (tolerance ? MAX_COLORS : PALETTE_SIZE)) return
        colors[slot] = color
      }
      counts[slot]! += at - start
      if (at - start >= SOLID_RUN && !solid[slot]) {
        solid[slot] = 1
        if (++solids > PALETTE_SIZE) return
      }
      if (runs === MAX_RUNS) return
      runSlots[runs] = slot
      runEnds[runs++] = at
    }
  }

  const palette: number[] = []
  const indexes = new Uint8Array(1 << SLOT_BITS)
  const exact = slots.length <= PALETTE_SIZE
  for (const slot of slots.sort((a, b) => solid[b]! - solid[a]! || counts[b]! - counts[a]!)) {
    const color = colors[slot]!
    let index = exact || solid[slot] ? -1 : palette.findIndex(known => isNear(known, color, tolerance))
    if (index < 0) index = palette.push(color) - 1
    if (index === PALETTE_SIZE) return
    indexes[slot] = index
  }

  rows.fill(0)
  for (let run = 0, from = 0, rowEnd = 0, shift = 0; run < runs; run++) {
    if (from === rowEnd) [rowEnd, shift] = [rowEnd + width, shift + 1]
    const to = runEnds[run]!
    const index = indexes[runSlots[run]!]!
    if (index && to - from > 32) rows.fill(index, from + shift, to + shift)
    else if (index) for (let at = from; at < to; at++) rows[at + shift] = index
    from = to
  }
  return { palette, rows }
}
