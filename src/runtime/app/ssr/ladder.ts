import type { PictureSize } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'

/** What of a canvas's props decides the sizes of its placeholder. */
export interface Sizing extends Size {
  /** Whether the picture is stretched to a box that the server does not know. */
  isFluid: boolean
  /** As on `<img>`. With it, pictures are offered by their width rather than their density. */
  sizes?: string
  pixelRatio?: number
  isInline: boolean
}

const COMMON_RATIOS = [1, 1.25, 1.5, 2, 3]
/** From 480 on, none is over a third wider than the one before. 828, 1082 and 1320 are the widths of common phones. */
const LADDER = [320, 480, 640, 828, 1082, 1320, 1600, 1920, 2560, 3072, 3840]
/**
 * For prerendering, which draws and stores every rung of every page: for most Android phones, most iPhones, and all
 * else. A flat card's 1200 is the same file as its share image.
 */
const SHORT_LADDER = [1082, 1200, 1920]
/** Hardly any screen has so few pixels across, so this is only for a canvas that is known to be narrower. */
const NARROW_RUNG = 640
/** An inline picture of this width is sharp enough on a phone. */
const WIDE_ENOUGH = 1000
/** A rung gives way to an exact width that is at most this much wider. */
const NEAR = 1.15
const MAX_EXACT_WIDTHS = 10

/** The lengths in a `sizes`, each after its media condition. A function such as calc() is given as its bracket. */
function lengthsIn(sizes: string): string[] {
  let flat = sizes
  while (/\([^()]*\)/.test(flat)) flat = flat.replace(/\([^()]*\)/g, '[]')
  return flat.split(',').map(entry => entry.trim().split(/\s+/).at(-1)!)
}

/** Lengths in px say exactly how wide the canvas is. For the others there is the ladder. */
function widthsFor(sizes: string, ownWidth: number): number[] {
  const lengths = lengthsIn(sizes)
  const known = lengths.filter(length => /^[\d.]+px$/i.test(length)).map(Number.parseFloat).filter(px => px > 0)
  const atRatios = (ratios: number[]): number[] =>
    known.flatMap(px => ratios.map(ratio => Math.round(px * ratio))).slice(0, MAX_EXACT_WIDTHS)
  if (known.length === lengths.length) return atRatios(known.length > 2 ? [1, 2] : COMMON_RATIOS)

  const exact = lengths.includes('auto') ? [...atRatios([1, 2]), ownWidth, 2 * ownWidth] : atRatios([1, 2])
  const short = lengths.every(length => length === '100vw' || length.endsWith('px')) ? [] : [NARROW_RUNG]
  const ladder = import.meta.prerender ? [...short, ...SHORT_LADDER] : LADDER
  return [...exact, ...ladder.filter(rung => !exact.some(width => width >= rung && width <= rung * NEAR))]
}

/** The sizes at which a placeholder is offered, from the smallest up. */
export function pictureSizesFor({ width, isFluid, sizes, pixelRatio, isInline }: Sizing): PictureSize[] {
  if (pixelRatio) return [{ scale: pixelRatio }]
  const ownWidth = Math.max(1, Math.round(width))
  if (isInline) {
    // Each of them is in the HTML, whichever is shown.
    if (!isFluid) return [{ scale: 1 }, { scale: 2 }]
    return (width < WIDE_ENOUGH ? [1, 2] : [1]).map(ratio => ({ pixelWidth: ownWidth * ratio }))
  }
  if (!sizes) return COMMON_RATIOS.map(scale => ({ scale }))
  const widths = new Set(widthsFor(sizes, ownWidth).filter(pixels => pixels > 0))
  return [...widths].sort((a, b) => a - b).map(pixelWidth => ({ pixelWidth }))
}
