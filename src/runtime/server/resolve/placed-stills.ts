import type { Step } from '../../core/list/steps'
import { mapWithTransform } from '../../core/list/transform'
import { isOfAStill, STILL_SCHEME } from '../../core/stills'
import { enforce } from '../order/limits'
import type { CanvasLimits } from '../order/limits'
import type { PlacedStill } from '../order/order'

/** Takes the drawings within some steps out, and leaves a number for each size at which one is shown. */
export function takeStills(given: readonly Step[], limits: CanvasLimits): { steps: Step[], stills: PlacedStill[] } {
  const stills: PlacedStill[] = []
  const numbers = new Map<string, number>()
  const steps = mapWithTransform(given, (step, { a, b, c, d }) => {
    if (step.type !== 'drawImage' || !isOfAStill(step.values.src)) return step
    const { src, x, y, width = 0, height = 0 } = step.values
    enforce(limits, 'maxPropsBytes', src.length, 'The size in bytes of a sketch\'s props')
    const zoom = Math.max(Math.hypot(a, b), Math.hypot(c, d))
    const key = [width, height, zoom, src].join()
    if (!numbers.has(key)) numbers.set(key, stills.push({ src, width, height, zoom }) - 1)
    enforce(limits, 'maxNested', stills.length, 'The number of sketches and renderers within the drawing')
    return { ...step, values: { src: STILL_SCHEME + numbers.get(key), x, y, width, height } } as Step
  })
  return { steps, stills }
}
