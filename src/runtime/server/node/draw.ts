import type { Canvas } from '@napi-rs/canvas'
import { toPixelCount } from '../../core/geometry/units'
import type { Size } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import { embeddedImages } from '../decode/data-url'
import { chooseFile } from '../encode/choose'
import type { Encoded } from '../encode/png'
import { unpackSteps } from '../order/job'
import type { Job, Picture, Remarks } from '../order/job'
import { findIgnoredValues } from '../paint/ignored'
import { paint } from '../paint/paint'
import { withRamps } from '../paint/undither'
import { candidateOf, encodeLossy, encodePng } from './encode'
import { decodeImages } from './images'
import { surfaceOn, useLibrary } from './library'
import type { Library } from './library'
import type { DrawingSetup } from './setup'

/** How far a channel of a PNG may be from the plain render. */
const TOLERANCE = 2
/** A 4K screen's, which is also the top of a placeholder's ladder. */
const MAX_KEPT_PIXELS = 3840 * 2160

/** Most pictures of a site have one size, and a new canvas costs more than a card does. */
let kept: Canvas | undefined

export function canvasOf(library: Library, width: number, height: number): Canvas {
  const canvas = kept?.width === width && kept.height === height ? kept : library.createCanvas(width, height)
  kept = width * height <= MAX_KEPT_PIXELS ? canvas : undefined
  return canvas
}

function paintPng(canvas: Canvas, steps: Step[], size: Size, paintSteps: (steps: Step[]) => void): Encoded {
  const ramped = withRamps(steps, size)
  paintSteps(ramped.steps)
  if (ramped.wasUsed()) {
    // The ramps have used up the tolerance, and are within it only on an opaque picture.
    const png = encodePng(canvas, 0)
    if (png.opaque) return png
    paintSteps(steps)
  }
  return encodePng(canvas, TOLERANCE)
}

/** Encodes what is on a canvas. `png` is that, if it has been encoded already. */
export async function encodeFor(job: Job, library: Library, canvas: Canvas, png?: Encoded): Promise<Uint8Array> {
  if (job.format !== 'png') return encodeLossy(library, canvas, job.format, job.quality)
  png ??= encodePng(canvas, TOLERANCE)
  return job.choice ? chooseFile(job.choice, candidateOf(library, canvas, png, job.scale)) : png.bytes
}

/** Decodes, paints and encodes a job, holding this process's event loop for as long as that takes. */
export async function draw(job: Job, setup: DrawingSetup): Promise<Picture> {
  const library = useLibrary(setup)
  const steps = unpackSteps(job.list)
  const remarks: Remarks = { warnings: [], notes: [] }
  const images = await decodeImages([...job.images, ...embeddedImages(steps)], setup, remarks)

  // Nothing is awaited while the kept canvas is in use, so jobs that share a process cannot share it.
  const canvas = canvasOf(library, toPixelCount(job.width, job.scale), toPixelCount(job.height, job.scale))
  const surface = { ...surfaceOn(canvas, setup, job), image: (src: string) => images.get(src), colors: job.colors }
  const paintSteps = (list: Step[]): void => paint(list, surface, job, remarks)
  remarks.notes.push(...findIgnoredValues(steps, surface))
  const png = job.format === 'png' ? paintPng(canvas, steps, job, paintSteps) : undefined
  if (!png) paintSteps(steps)
  return { bytes: await encodeFor(job, library, canvas, png), ...remarks }
}
