import type { Canvas } from '@napi-rs/canvas'
import { toPixelCount } from '../../core/geometry/units'
import type { Size } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import { embeddedImages } from '../decode/data-url'
import { unpackSteps } from '../order/job'
import type { Job, Picture } from '../order/job'
import { paint } from '../paint/paint'
import { withRamps } from '../paint/undither'
import { encodeLossy, encodePng } from './encode'
import { decodeImages } from './images'
import { surfaceOn, useLibrary } from './library'
import type { Library } from './library'
import type { DrawingSetup } from './setup'

/** How far a channel of a PNG may be from the plain render. */
const TOLERANCE = 2
const MAX_KEPT_PIXELS = 4_000_000

/** Most pictures of a site have one size, and a new canvas costs more than a card does. */
let kept: Canvas | undefined

function canvasOf(library: Library, width: number, height: number): Canvas {
  const canvas = kept?.width === width && kept.height === height ? kept : library.createCanvas(width, height)
  kept = width * height <= MAX_KEPT_PIXELS ? canvas : undefined
  return canvas
}

function paintPng(canvas: Canvas, steps: Step[], size: Size, paintSteps: (steps: Step[]) => void): Buffer {
  const ramped = withRamps(steps, size)
  paintSteps(ramped.steps)
  if (ramped.wasUsed()) {
    // The ramps have used up the tolerance, and are within it only on an opaque picture.
    const { bytes, opaque } = encodePng(canvas, 0)
    if (opaque) return bytes
    paintSteps(steps)
  }
  return encodePng(canvas, TOLERANCE).bytes
}

/** Decodes, paints and encodes a job, holding this process's event loop for as long as that takes. */
export async function draw(job: Job, setup: DrawingSetup): Promise<Picture> {
  const library = useLibrary(setup)
  const steps = unpackSteps(job.list)
  const warnings: string[] = []
  const images = await decodeImages([...job.images, ...embeddedImages(steps)], setup, warnings)

  // Nothing is awaited from here on, so jobs that share a process cannot share the kept canvas.
  const canvas = canvasOf(library, toPixelCount(job.width, job.scale), toPixelCount(job.height, job.scale))
  const surface = { ...surfaceOn(canvas, setup, job), image: (src: string) => images.get(src), colors: job.colors }
  const paintSteps = (list: Step[]): void => paint(list, surface, job, warnings)
  if (job.format === 'png') return { bytes: paintPng(canvas, steps, job, paintSteps), warnings }
  paintSteps(steps)
  return { bytes: encodeLossy(library, canvas, job.format, job.quality), warnings }
}
