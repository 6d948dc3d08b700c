import type { Bounds, Size } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import type { Context } from '../../core/surface/surface'
import type { Gradient } from '../../core/table/styles'
import type { InstructionType } from '../../core/table/table'
import { override } from './override'
import { setRamp } from './ramp'
import type { LinearGradient } from './ramp'

/** Steps of which some may paint a ramp in place of a gradient. */
export interface Ramped {
  steps: Step[]
  mayBeUsed: boolean
  /** Once they are played. */
  wasUsed: () => boolean
}

const MAX_RAMPS = 4
/** Below this many pixels, dither costs too little to matter. */
const MIN_AREA = 40_000

const PAINTS_OR_CLIPS = new Set<InstructionType>([
  'fill', 'fillRect', 'fillText', 'stroke', 'strokeRect', 'strokeText', 'textBox', 'drawImage', 'putImageData', 'clip',
])

const MAGNIFYING = new Set<InstructionType>(['globalCompositeOperation', 'filter', 'beginLayer'])

/** A pattern's smoothed edges are blended a little differently from a gradient's, so there must be none. */
function coversWholePixels(ctx: Context, { x, y, width, height }: Bounds): boolean {
  const { a, b, c, d, e, f } = ctx.getTransform()
  const edges = [a * x + e, a * (x + width) + e, d * y + f, d * (y + height) + f]
  return !b && !c && edges.every(edge => Math.abs(edge - Math.round(edge)) < 1e-3)
}

/** Whether the first thing painted is a background. */
function hasBackground(steps: Step[], { width, height }: Size): boolean {
  const first = steps.find(({ type }) => PAINTS_OR_CLIPS.has(type))
  return first?.type === 'fillRect' && first.values.width >= width && first.values.height >= height
}

/** The first few large rectangles that are filled with a linear gradient, before any clip. */
function findCandidates(steps: Step[]): Map<Step, LinearGradient> {
  const candidates = new Map<Step, LinearGradient>()
  let fill: Gradient | undefined
  let saved: (Gradient | undefined)[] = []
  for (const step of steps) {
    if (step.type === 'clip' || candidates.size === MAX_RAMPS) break
    switch (step.type) {
      case 'fillStyle':
        fill = step.values.gradient
        break
      case 'save':
        saved.push(fill)
        break
      case 'restore':
        if (saved.length) fill = saved.pop()
        break
      case 'reset':
        fill = undefined
        saved = []
        break
      case 'fillRect':
        if (fill?.kind === 'linear' && Math.abs(step.values.width * step.values.height) >= MIN_AREA) {
          candidates.set(step, fill)
        }
    }
  }
  return candidates
}

export const withoutRamps = (steps: Step[]): Ramped => ({ steps, mayBeUsed: false, wasUsed: () => false })

/**
 * Skia dithers gradients, and that noise makes a PNG three times as large and as slow. This swaps large rectangles
 * with a gentle linear gradient for an undithered ramp. Once played, `wasUsed` says whether any was: the picture is
 * then within a level of the plain render where it is opaque, but a faint pixel's colour may be further off.
 */
export function withRamps(steps: Step[], size: Size): Ramped {
  // Blending and filters could magnify the small difference.
  const magnifies = steps.some(({ type }) => MAGNIFYING.has(type))
  if (magnifies || !hasBackground(steps, size)) return withoutRamps(steps)

  const candidates = findCandidates(steps)
  let wasUsed = false
  const swapped = steps.map((step) => {
    const gradient = candidates.get(step)
    if (!gradient) return step
    return override(step, (playback, playPlainly) => {
      const { ctx } = playback
      ctx.save()
      const hasRamp = ctx.globalAlpha === 1 && coversWholePixels(ctx, step.values as Bounds)
        && setRamp(playback, gradient)
      if (hasRamp) playPlainly()
      ctx.restore()
      if (hasRamp) wasUsed = true
      else playPlainly()
    })
  })
  return { steps: swapped, mayBeUsed: candidates.size > 0, wasUsed: () => wasUsed }
}
