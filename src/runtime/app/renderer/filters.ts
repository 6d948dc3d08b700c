import { sameSteps } from '../../core/list/steps'
import type { Painted } from '../paint/painter'

const losesFilter = ({ steps }: Painted): boolean => !('filter' in CanvasRenderingContext2D.prototype)
  && steps.some(step => step.type === 'filter' && step.values.value !== 'none')

/**
 * Safari has no canvas filters. There the server's picture is the better one, for as long as it is the same drawing.
 */
export function isPlaceholderBetter(first: Painted, latest: Painted): boolean {
  return losesFilter(first) && first.surface.colors === latest.surface.colors && sameSteps(first.steps, latest.steps)
}
