import type { Step } from '../../core/list/steps'

/** While a dash is set, the library smooths the edges of fills more coarsely than a browser. So fills are made without it. */
export function withUndashedFills(steps: Step[]): Step[] {
  if (!steps.some(step => step.type === 'setLineDash' && step.values.segments.length)) return steps
  return steps.map((step) => {
    if (step.type !== 'fillRect' && step.type !== 'fill') return step
    const play: Step['definition']['play'] = (ctx, values, playback) => {
      const dash = ctx.getLineDash()
      ctx.setLineDash([])
      step.definition.play(ctx, values, playback)
      ctx.setLineDash(dash)
    }
    return { ...step, definition: { ...step.definition, play } }
  })
}
