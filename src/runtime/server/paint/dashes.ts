import type { Step } from '../../core/list/steps'
import { override } from './override'

/** While a dash is set, the server smooths the edges of fills more coarsely than a browser. So fills go without it. */
export function withUndashedFills(steps: Step[]): Step[] {
  if (!steps.some(step => step.type === 'setLineDash' && step.values.segments.length)) return steps
  return steps.map((step) => {
    if (step.type !== 'fillRect' && step.type !== 'fill') return step
    return override(step, ({ ctx }, playPlainly) => {
      const dash = ctx.getLineDash()
      ctx.setLineDash([])
      playPlainly()
      ctx.setLineDash(dash)
    })
  })
}
