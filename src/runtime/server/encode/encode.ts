import type { Job } from '../order/job'
import { chooseFile } from './choose'
import { free } from './free'
import { encodeCompactPng } from './png'
import type { Encoded } from './png'
import { DEFAULT_QUALITY } from './sheet'
import type { Sheet } from './sheet'

/** How far a channel of a PNG may be from the plain render. */
export const TOLERANCE = 2

/** Encodes a sheet, moving no channel by more than `tolerance`. */
export function encodePng(sheet: Sheet, tolerance: number): Encoded {
  const raster = sheet.read()
  const png = encodeCompactPng(raster, tolerance, sheet.bands) ?? { bytes: sheet.encodeRgba(raster), opaque: false }
  free(raster.pixels)
  return png
}

/** The file that a job asks for. `png` is the sheet, if it has been encoded already. */
export function encodeFor(job: Job, sheet: Sheet, png?: Encoded): Uint8Array | Promise<Uint8Array> {
  if (job.format !== 'png') return sheet.encodeLossy(job.format, job.quality ?? DEFAULT_QUALITY)
  png ??= encodePng(sheet, job.isExact ? 0 : TOLERANCE)
  return job.choice ? chooseFile(job.choice, { png, sheet, scale: job.scale }) : png.bytes
}
