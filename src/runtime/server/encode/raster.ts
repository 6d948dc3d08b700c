import type { Size } from '../../core/geometry/units'

/** RGBA, one number for each pixel. */
export interface Raster extends Size {
  pixels: Int32Array
}

/** How a PNG's row says to rebuild it: as it is, by adding the pixel to the left, or by adding the row above. */
export const ROW_FILTER = { none: 0, sub: 1, up: 2 }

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

/** How many colours a sample of the pixels has. */
export function countSampledColors({ pixels }: Raster): number {
  const colors = new Set<number>()
  for (let at = 0; at < pixels.length; at += 4 * SAMPLE_STRIDE) colors.add(pixels[at]!)
  return colors.size
}
