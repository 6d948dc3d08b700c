import type { Raster } from './raster'

/** A step of 26 grey levels, in the squared distance of Kotsarenko and Ramos (2010) over the YIQ colour space. */
const VISIBLE = 352

function isVisiblyApart(a: number, b: number): boolean {
  // Lossy WebP keeps alpha exactly. The fainter a pixel, the less its colour shows.
  const opacity = (a >>> 24) / 255
  const red = (a & 255) - (b & 255)
  const green = (a >> 8 & 255) - (b >> 8 & 255)
  const blue = (a >> 16 & 255) - (b >> 16 & 255)
  // The weighted distance is never the greater, and most pixels end here.
  if (red * red + green * green + blue * blue <= VISIBLE) return false
  const y = 0.299 * red + 0.587 * green + 0.114 * blue
  const i = 0.596 * red - 0.274 * green - 0.322 * blue
  const q = 0.211 * red - 0.523 * green + 0.311 * blue
  return (0.5053 * y * y + 0.299 * i * i + 0.1957 * q * q) * opacity * opacity > VISIBLE
}

/** The share of pixels in which a lossy copy looks unlike its original. */
export function visibleChange({ pixels: original }: Raster, { pixels: copy }: Raster): number {
  let changed = 0
  for (let at = 0; at < original.length; at++) {
    if (original[at] !== copy[at] && isVisiblyApart(original[at]!, copy[at]!)) changed++
  }
  return changed / original.length
}
