import type { Canvas } from '@napi-rs/canvas'
import { LRUCache } from 'lru-cache'
import { toPixelCount } from '../../core/geometry/units'
import { embeddedImages } from '../decode/data-url'
import { unpackSteps } from '../order/job'
import type { Job, Picture, Remarks } from '../order/job'
import { Backdrops } from '../paint/backdrops'
import { paintFile } from '../paint/picture'
import { sheetOf } from './encode'
import { decodeImages } from './images'
import { surfaceOn, useLibrary } from './library'
import type { Library } from './library'
import type { DrawingSetup } from './setup'

/** A 4K screen's, which is also the top of a placeholder's ladder. */
const MAX_KEPT_PIXELS = 3840 * 2160

/** A site's pictures come in few sizes, and a new canvas costs more than a card does. */
const kept = new LRUCache<string, Canvas>({
  max: 4,
  maxSize: MAX_KEPT_PIXELS,
  sizeCalculation: ({ width, height }) => width * height,
})

const backdrops = new Backdrops()

export function canvasOf(library: Library, width: number, height: number): Canvas {
  const size = `${width} ${height}`
  const canvas = kept.get(size) ?? library.createCanvas(width, height)
  kept.set(size, canvas)
  return canvas
}

/** Decodes, paints and encodes a job, holding this process's event loop for as long as that takes. */
export async function draw(job: Job, setup: DrawingSetup): Promise<Picture> {
  const library = useLibrary(setup)
  const steps = unpackSteps(job.list)
  const remarks: Remarks = { warnings: [], notes: [] }
  const images = await decodeImages([...job.images, ...embeddedImages(steps)], setup, remarks)

  // Nothing is awaited while a kept canvas is in use, so jobs that share a process cannot share it.
  const canvas = canvasOf(library, toPixelCount(job.width, job.scale), toPixelCount(job.height, job.scale))
  const surface = { ...surfaceOn(canvas, setup, job), image: (src: string) => images.get(src) }
  const easel = { surface, sheet: sheetOf(library, canvas), backdrops }
  return { bytes: await paintFile(job, steps, easel, remarks), ...remarks }
}
