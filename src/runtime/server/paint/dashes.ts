import type { Step } from '../../core/list/compile'

/** While a dash is set, the library smooths the edges of fills more coarsely than a browser. So fills are made without it. */
export function withUndashedFills(steps: Step[]): Step[] {
  if (!steps.some(step => step.type === 'setLineDash' && step.values.segments.length)) return steps
  return steps.map((step) => {
    if (step.type !== 'fillRect' && step.type !== 'fill') return step
    const play: Step['entry']['play'] = (ctx, values, stage) => {
      const dash = ctx.getLineDash()
      ctx.setLineDash([])
      step.entry.play(ctx, values, stage)
      ctx.setLineDash(dash)
    }
    return { ...step, entry: { ...step.entry, play } }
  })
}
