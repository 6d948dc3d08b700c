import type { Size } from '../../core/geometry/units'

/** RGBA, one number for each pixel. */
export interface Raster extends Size {
  pixels: Int32Array
}

/** How a PNG's row says to rebuild it: as it is, by adding the pixel to the left, or by adding the row above. */
export const ROW_FILTER = { none: 0, sub: 1, up: 2 }

/** A colour with a run this long fills an area, rather than smoothing an edge, and is kept exactly. */
export const SOLID_RUN = 8

/** A prime, so that samples do not line up in columns. */
const SAMPLE_STRIDE = 251

/** Whether most pixels differ from their neighbour, as in a photo. Those compress best as differences. */
export function isNoisy({ pixels }: Raster): boolean {
  let differing = 0
  for (let at = 1; at < pixels.length; at += SAMPLE_STRIDE) {
    if (pixels[at] !== pixels[at - 1]) differing++
  }
  return differing > pixels.length / SAMPLE_STRIDE / 2
}

/** Whether no channel differs by more than 1. Two are compared in each number, 16 bits apart. */
export function isNear(a: number, b: number): boolean {
  const redBlue = (a & 0xFF00FF) - (b & 0xFF00FF)
  const greenAlpha = (a >> 8 & 0xFF00FF) - (b >> 8 & 0xFF00FF)
  return !((0x10001 + redBlue | 0x10001 - redBlue | 0x10001 + greenAlpha | 0x10001 - greenAlpha) & ~0x30003)
}

/** Whether most pixels that differ from their neighbour barely do, as in a gradient or a blur but not a photo. */
export function isDithered({ pixels }: Raster): boolean {
  let [near, far] = [0, 0]
  for (let at = 1; at < pixels.length; at += SAMPLE_STRIDE) {
    if (!isNear(pixels[at]!, pixels[at - 1]!)) far++
    else if (pixels[at] !== pixels[at - 1]) near++
  }
  return near > 3 * far
}

export function isOpaque(pixels: Int32Array): boolean {
  let common = -1
  for (let at = 0; at < pixels.length; at++) common &= pixels[at]!
  return common >>> 24 === 255
}
