import { LRUCache } from 'lru-cache'
import { compile } from '../../core/list/compile'
import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import type { Layer, Surface } from '../../core/surface/surface'
import { sha256 } from '../order/digest'
import { packedBefore } from '../order/job'
import type { Job, Remarks } from '../order/job'
import { backdropLength, isSlowToPaint, withoutPainting } from './backdrop-steps'
import { override } from './override'
import type { Ramped } from './undither'

interface Backdrop {
  layer: Layer
  hasRamps: boolean
}

/** One painting of a job. */
interface Painting {
  job: Job
  surface: Surface
  remarks: Remarks
}

/** Four cards. The library holds 8 bytes for each pixel. */
const MAX_PIXELS = 3_200_000
const MAX_SEEN = 32

/** A step that does nothing itself. */
const [BLANK] = compile([{ type: 'translate', x: 0, y: 0 }])

function keyOf(job: Job, { steps, mayBeUsed }: Ramped, length: number): string {
  const { imageSrcs } = needsOf(steps.slice(0, length))
  const digests = job.images.filter(({ src }) => imageSrcs.has(src)).map(({ src, digest }) => [src, digest])
  const settings = [job.width, job.height, job.scale, job.colors, digests, mayBeUsed]
  return sha256(JSON.stringify(settings), packedBefore(job.list, steps[length]!))
}

/**
 * Cards of one design differ in their text, and what lies beneath it is the slow part: gradients, photos and shadows.
 * A backdrop that comes a second time is kept as pixels, which give the very same picture.
 */
export class Backdrops {
  readonly #seen = new LRUCache<string, true>({ max: MAX_SEEN })
  readonly #kept = new LRUCache<string, Backdrop>({
    maxSize: MAX_PIXELS,
    sizeCalculation: ({ layer: { ctx: { canvas } } }) => Math.max(MAX_PIXELS / MAX_SEEN, canvas.width * canvas.height),
  })

  /** The same steps, or ones that copy their backdrop from an earlier picture or keep it for a later one. */
  share(given: Ramped, painting: Painting): Ramped {
    const { steps } = given
    const { width, height } = painting.surface.ctx.canvas
    const length = width * height > MAX_PIXELS ? 0 : backdropLength(steps)
    if (!isSlowToPaint(steps.slice(0, length))) return given
    const key = keyOf(painting.job, given, length)
    const kept = this.#kept.get(key)
    if (kept) return copying(kept, given, length)
    if (this.#seen.delete(key)) return { ...given, steps: steps.toSpliced(length, 0, this.#keep(key, given, painting)) }
    this.#seen.set(key, true)
    return given
  }

  #keep(key: string, { wasUsed }: Ramped, { remarks }: Painting): Step {
    return override(BLANK!, ({ ctx, createLayer }) => {
      // A copy would not tell of the fault again.
      if (remarks.warnings.length || remarks.notes.length) return
      const layer = createLayer(ctx.canvas)
      layer.ctx.drawImage(ctx.canvas, 0, 0)
      this.#kept.set(key, { layer, hasRamps: wasUsed() })
    })
  }
}

function copying({ layer, hasRamps }: Backdrop, given: Ramped, length: number): Ramped {
  const copy = override(BLANK!, ({ ctx }) => {
    ctx.save()
    ctx.resetTransform()
    ctx.drawImage(layer.source(), 0, 0)
    ctx.restore()
  })
  const steps = [copy, ...withoutPainting(given.steps.slice(0, length)), ...given.steps.slice(length)]
  return { ...given, steps, wasUsed: () => hasRamps || given.wasUsed() }
}
