import { formatOfBytes } from '../order/formats'
import type { Job } from '../order/job'
import { chooseFile, chooseForPhoto, weighPhoto } from './choose'
import { free } from './free'
import { encodeCompactPng } from './png'
import type { Encoded } from './png'
import { DEFAULT_QUALITY } from './sheet'
import type { Sheet } from './sheet'

/** How far a channel of a PNG may be from the plain render. */
export const TOLERANCE = 2

/** Encodes a sheet, moving no channel by more than `tolerance`. */
export function encodePng(sheet: Sheet, tolerance: number, raster = sheet.read()): Encoded {
  const png = encodeCompactPng(raster, tolerance, sheet.bands) ?? { bytes: sheet.encodeRgba(raster), opaque: false }
  free(raster.pixels)
  return png
}

/** A PNG, unless the job leaves the format open and the picture is plainly a photo. */
export function encodeFirst({ choice }: Job, sheet: Sheet, tolerance: number): Encoded {
  if (!choice || choice === 'exact') return encodePng(sheet, tolerance)
  const raster = sheet.read()
  const pngBytes = weighPhoto(raster)
  if (!pngBytes) return encodePng(sheet, tolerance, raster)
  free(raster.pixels)
  const bytes = chooseForPhoto(choice, sheet, pngBytes)
  return bytes ? { bytes, opaque: true } : encodePng(sheet, tolerance)
}

/** The file that a job asks for. `first` is the sheet, if it has been encoded already. */
export function encodeFor(job: Job, sheet: Sheet, first?: Encoded): Uint8Array | Promise<Uint8Array> {
  if (job.format !== 'png') return sheet.encodeLossy(job.format, job.quality ?? DEFAULT_QUALITY)
  first ??= encodeFirst(job, sheet, job.isExact ? 0 : TOLERANCE)
  if (!job.choice || formatOfBytes(first.bytes) !== 'png') return first.bytes
  return chooseFile(job.choice, { png: first, sheet, scale: job.scale })
}
