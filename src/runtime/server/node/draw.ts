import type { Canvas } from '@napi-rs/canvas'
import { toPixelCount } from '../../core/geometry/units'
import { play } from '../../core/list/play'
import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import type { DecodedImage } from '../../core/surface/surface'
import { TABLE } from '../../core/table/table'
import type { InstructionType } from '../../core/table/table'
import { encodePng } from '../encode/png'
import { sha256 } from '../order/digest'
import { imageWarning, isDataUrl } from '../order/job'
import type { DrawingSetup, Job, Picture } from '../order/job'
import { messageOf, refuse } from '../order/refusal'
import { withUndashedFills } from '../paint/dashes'
import { withRamps } from '../paint/ramp'
import { decodeImage, readDataUrl } from './images'
import { surfaceOn, useLibrary } from './library'
import type { Library } from './library'

/** How far a channel of a PNG may be from the plain render. */
const TOLERANCE = 2
const DEFAULT_QUALITY = 85
const MAX_KEPT_PIXELS = 4_000_000

/** Most pictures of a site have one size, and a new canvas costs more than a card does. */
let kept: Canvas | undefined

function canvasOf(library: Library, width: number, height: number): Canvas {
  const canvas = kept?.width === width && kept.height === height ? kept : library.createCanvas(width, height)
  kept = width * height <= MAX_KEPT_PIXELS ? canvas : undefined
  return canvas
}

function onWhite(library: Library, canvas: Canvas): Canvas {
  const flat = library.createCanvas(canvas.width, canvas.height)
  const ctx = flat.getContext('2d')
  ctx.fillStyle = '#fff'
  ctx.fillRect(0, 0, flat.width, flat.height)
  ctx.drawImage(canvas, 0, 0)
  return flat
}

/** Draws and encodes a job, holding this process's event loop for as long as that takes. */
export async function draw(job: Job, setup: DrawingSetup): Promise<Picture> {
  const library = useLibrary(setup)
  const steps = (JSON.parse(job.list) as [number, InstructionType, unknown][])
    .map(([index, type, values]) => ({ type, values, definition: TABLE[type], index, target: undefined }) as Step)

  const warnings: string[] = []
  const images = new Map<string, DecodedImage>()
  const embedded = [...needsOf(steps).imageSrcs].filter(isDataUrl).map((src) => {
    const bytes = readDataUrl(src)
    return { src, bytes, digest: sha256(bytes) }
  })
  for (const { src, bytes, digest } of [...job.images, ...embedded]) {
    try {
      images.set(src, await decodeImage(library, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), digest, setup.limits))
    }
    catch (error) {
      warnings.push(imageWarning(src, messageOf(error)))
    }
  }

  // Nothing is awaited from here on, so jobs that share a process cannot share the kept canvas.
  const canvas = canvasOf(library, toPixelCount(job.width, job.scale), toPixelCount(job.height, job.scale))
  const surface = { ...surfaceOn(canvas, setup, job), image: (src: string) => images.get(src), colors: job.colors }
  const paint = (list: Step[]): void => play(withUndashedFills(list), surface, (error) => {
    // An error that names no field is the host's fault, such as a font file that has gone.
    if (!error.field) warnings.push(error.message)
    else if (job.strict) refuse(400, error.message)
  })

  if (job.format !== 'png') {
    paint(steps)
    return { bytes: (job.format === 'jpeg' ? onWhite(library, canvas) : canvas).encodeSync(job.format, job.quality ?? DEFAULT_QUALITY), warnings }
  }
  const ramped = withRamps(steps, job)
  paint(ramped.steps)
  if (ramped.used()) {
    const { bytes, opaque } = encodePng(canvas, 0)
    if (opaque) return { bytes, warnings }
    paint(steps)
  }
  return { bytes: encodePng(canvas, TOLERANCE).bytes, warnings }
}
