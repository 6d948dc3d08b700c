import type { Size } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import { mapWithTransform } from '../../core/list/transform'
import { STILL_SCHEME } from '../../core/stills'
import type { Job } from '../order/job'

/** The start and the length that lie on whole pixels, under a transform of one axis. */
function snap(start: number, length: number, zoom: number, shift: number): [start: number, length: number] {
  return [(Math.round(start * zoom + shift) - shift) / zoom, Math.round(length * zoom) / zoom]
}

/** A drawing within the picture has been drawn pixel for pixel, and half a pixel's offset would blur it. */
export function withStillsSnapped(steps: Step[], job: Job, pixels: Size): Step[] {
  if (!job.images.some(({ src }) => src.startsWith(STILL_SCHEME))) return steps
  const [scaleX, scaleY] = [pixels.width / job.width, pixels.height / job.height]
  return mapWithTransform(steps, (step, { a, b, c, d, e, f }) => {
    if (step.type !== 'drawImage' || !step.values.src.startsWith(STILL_SCHEME) || b || c || !a || !d) return step
    const { values } = step
    const [x, width] = snap(values.x, values.width ?? 0, a * scaleX, e * scaleX)
    const [y, height] = snap(values.y, values.height ?? 0, d * scaleY, f * scaleY)
    return { ...step, values: { ...values, x, y, width, height } }
  })
}
