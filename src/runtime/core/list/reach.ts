import type { Size } from '../geometry/units'
import { lengthsIn } from '../surface/css'
import type { Step } from './steps'

/** How much further the shadow or the filter that a step sets can spread a mark, in the drawing's units. */
export function reachOfEffect({ type, values }: Step, drawing: Size): number {
  if (type === 'shadowBlur') return 2 * values.value
  if (type === 'shadowOffsetX' || type === 'shadowOffsetY') return Math.abs(values.value)
  const filter = (type === 'filter' && values.value) || (type === 'beginLayer' && values.filter)
  return filter ? lengthsIn(filter, drawing).reduce((sum, length) => sum + 4 * length, 0) : 0
}

/** As far as the largest effects of each type would spread a mark together. */
export function farthestReach(steps: readonly Step[], drawing: Size): number {
  const byType = new Map<string, number>()
  for (const step of steps) {
    const reach = reachOfEffect(step, drawing)
    if (reach > (byType.get(step.type) ?? 0)) byType.set(step.type, reach)
  }
  return [...byType.values()].reduce((sum, reach) => sum + reach, 0)
}
