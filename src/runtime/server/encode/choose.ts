import { isSmallPng, MAX_SHARE_BYTES } from '../order/formats'
import type { Choice } from '../order/job'
import { estimatePngBytes } from './png'
import type { Encoded } from './png'
import { isNoisy, isOpaque } from './raster'
import type { Raster } from './raster'
import { DEFAULT_QUALITY } from './sheet'
import type { Sheet } from './sheet'

/** A picture that has been drawn. */
interface Candidate {
  png: Encoded
  sheet: Sheet
  scale: number
}

/** The most that a lossy file may be of the PNG, to be smaller and to be far smaller. */
const SMALLER = 0.85
const FAR_SMALLER = 1 / 3
/** The share of pixels that may change visibly, which leaves some of what is promised for the browser's own part. */
const MAX_CHANGE = { atWholeRatios: 0.0006, otherwise: 0.003 }
const QUALITY_WHEN_SCALED = 80
const MAX_WEBP_SIDE = 16_383
/** Of a PNG. Gradients and charts stay far below this. */
const PHOTO_BYTES_PER_PIXEL = 0.3
/** An estimate counts for this much. */
const TRUST = 0.5

const canBeWebp = (sheet: Sheet): boolean =>
  Math.max(sheet.width, sheet.height) <= MAX_WEBP_SIDE && !sheet.lacksRoomForWebp?.()

/** The least that an opaque photo's PNG would weigh. Nothing for any other picture. */
export function weighPhoto(raster: Raster): number | undefined {
  if (!isNoisy(raster)) return
  const estimate = estimatePngBytes(raster)
  const isLarge = estimate >= raster.pixels.length * PHOTO_BYTES_PER_PIXEL && !isSmallPng(estimate * TRUST, raster)
  return isLarge && isOpaque(raster.pixels) ? estimate * TRUST : undefined
}

/** The lossy file of a photo, if its PNG would take long to write only to lose by far. */
export function chooseForPhoto(choice: Choice, sheet: Sheet, pngBytes: number): Uint8Array | undefined {
  if (choice !== 'share' && !canBeWebp(sheet)) return
  const lossy = choice === 'share'
    ? sheet.encodeLossy('jpeg', DEFAULT_QUALITY)
    : sheet.encodeLossy('webp', QUALITY_WHEN_SCALED)
  return lossy.length <= pngBytes * FAR_SMALLER ? lossy : undefined
}

function chooseForSharing({ png, sheet }: Candidate): Uint8Array {
  const arrives = png.bytes.length <= MAX_SHARE_BYTES
  // Transparency is given up only for a picture that would not be shown with it.
  if (!png.opaque && arrives) return png.bytes
  const jpeg = sheet.encodeLossy('jpeg', DEFAULT_QUALITY)
  return jpeg.length <= png.bytes.length * (arrives ? FAR_SMALLER : SMALLER) ? jpeg : png.bytes
}

/** Is done with the sheet when it returns, so another job may have it from then on. */
export function chooseFile(choice: Choice, candidate: Candidate): Uint8Array | Promise<Uint8Array> {
  const { png: { bytes: png }, sheet, scale } = candidate
  if (isSmallPng(png.length, sheet)) return png
  if (choice === 'share') return chooseForSharing(candidate)
  if (!canBeWebp(sheet)) return png

  const webp = sheet.encodeLossy('webp', choice === 'scaled' ? QUALITY_WHEN_SCALED : DEFAULT_QUALITY)
  if (webp.length > png.length * SMALLER) return png
  if (choice === 'scaled' && webp.length <= png.length * FAR_SMALLER) return webp
  // WebP keeps colour at half the resolution, which shows on thin lines and small text in strong colours.
  const isAtWholeRatio = choice === 'exact' && (scale === 1 || scale === 2)
  const allowed = isAtWholeRatio ? MAX_CHANGE.atWholeRatios : MAX_CHANGE.otherwise
  const decide = (change: number): Uint8Array => change <= allowed ? webp : png
  const change = sheet.lossIn(webp)
  return typeof change === 'number' ? decide(change) : change.then(decide)
}
