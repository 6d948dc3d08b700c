import { toPixelCount } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import type { Surface } from '../../core/surface/surface'
import { fontsIn } from '../../core/text/needs'
import { matchFace } from '../../core/text/faces'
import { embeddedImages } from '../decode/data-url'
import { admit, leaveOut } from '../decode/images'
import type { DecodedImages } from '../decode/images'
import { unpackSteps } from '../order/job'
import type { Job, Picture, Remarks } from '../order/job'
import { fitScale, maxClearWebpPixels } from '../order/limits'
import { paintFile } from '../paint/picture'
import { Budget } from './budget'
import { DrawingContext } from './context/drawing'
import { withEngine } from './engine'
import type { Engine } from './engine'
import { Images } from './images/decode'
import { openLayer } from './layer'
import type { WasmSetup } from './setup'
import { openSheet } from './sheet'
import { surfaceOn, useTypesetter } from './surface'
import { lacksFonts, withFonts } from './text/files'
import { Shaper } from './text/shaper'

interface Drawn {
  picture: Picture
  /** Whether it is a placeholder that stayed a large PNG for want of memory. */
  isTooHeavy: boolean
}

/** A second and a half on a slow phone. */
const HEAVY_BYTES = 300_000

function decodeImages(engine: Engine, job: Job, steps: Step[], budget: Budget, remarks: Remarks): DecodedImages {
  const images: DecodedImages = new Map()
  for (const file of [...job.images, ...embeddedImages(steps)]) {
    try {
      admit(file, engine.part(Images).open(file, budget), images, remarks)
    }
    catch (error) {
      leaveOut(file, error, remarks)
    }
  }
  return images
}

function drawOn(engine: Engine, job: Job, steps: Step[]): Drawn {
  const remarks: Remarks = { warnings: [], notes: [] }
  const budget = new Budget(engine.setup.limits.timeout)
  const size = { width: toPixelCount(job.width, job.scale), height: toPixelCount(job.height, job.scale) }
  return engine.scoped((keep) => {
    const images = decodeImages(engine, job, steps, budget, remarks)
    const sheet = openSheet(engine, keep, size)
    const ctx = new DrawingContext({ ...size, engine, budget, canvas: sheet.canvas, memory: sheet.memory })
    const surface: Surface = {
      ...surfaceOn(ctx, engine.setup, job),
      image: src => images.get(src),
      createLayer: pixels => openLayer(engine, keep, budget, pixels),
    }
    // This sheet never has it wait.
    const bytes = paintFile(job, steps, { surface, sheet }, remarks) as Uint8Array
    const isPlaceholder = job.choice === 'exact' || job.choice === 'scaled'
    const isTooHeavy = isPlaceholder && bytes.length > HEAVY_BYTES && !!sheet.lacksRoomForWebp?.()
    return { picture: { bytes, ...remarks }, isTooHeavy }
  })
}

/** A softer placeholder serves a visitor better than a PNG of megabytes. */
function drawLightly(engine: Engine, job: Job, steps: Step[]): Picture {
  const { picture, isTooHeavy } = drawOn(engine, job, steps)
  if (!isTooHeavy) return picture
  const { limits } = engine.setup
  const scale = fitScale({ ...limits, maxScale: Infinity, maxPixels: maxClearWebpPixels(limits) }, job, job.scale)
  return drawOn(engine, { ...job, scale, choice: 'scaled' }, steps).picture
}

/** Decodes, paints and encodes a job. Once its fonts are in, it holds the event loop for as long as that takes. */
export async function draw(job: Job, setup: WasmSetup): Promise<Picture> {
  const steps = unpackSteps(job.list)
  const files = [...fontsIn(steps, useTypesetter(setup).choose)]
    .flatMap(({ subsets, style }) => subsets.map(subset => matchFace(subset.faces, style)[0]))
  const picture = await withFonts(setup, () => withEngine(setup, (engine) => {
    for (const file of new Set(files)) engine.part(Shaper).register(file)
    return lacksFonts() ? undefined : drawLightly(engine, job, steps)
  }))
  return picture!
}
