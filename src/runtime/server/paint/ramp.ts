import { unproject } from '../../core/geometry/matrix'
import type { Bounds, Size } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import { resolveColor } from '../../core/surface/css'
import type { Playback } from '../../core/surface/playback'
import type { Context } from '../../core/surface/surface'
import type { Gradient } from '../../core/table/styles'

type Linear = Extract<Gradient, { kind: 'linear' }>
type Stop = { offset: number, channels: number[] }

const MAX_RAMPS = 4
const MAX_RAMP_LENGTH = 16_384
/** Below this many pixels, dither costs too little to matter. */
const MIN_AREA = 40_000

/** The stops in sRGB, if all are opaque legacy colours; others are interpolated in ways that a ramp would not match. */
function readStops({ ctx, colors }: Playback, gradient: Linear): Stop[] | undefined {
  const stops: Stop[] = []
  for (const { offset, color } of gradient.stops) {
    ctx.fillStyle = '#0000'
    ctx.fillStyle = resolveColor(color, colors)
    const hex = /^#(..)(..)(..)$/.exec(ctx.fillStyle)
    if (!hex) return
    stops.push({ offset, channels: hex.slice(1).map(pair => Number.parseInt(pair, 16)) })
  }
  return stops.sort((a, b) => a.offset - b.offset)
}

/** Sets the fill to a pattern that looks like the gradient, if there is one within a level of it. */
function useRamp(playback: Playback, gradient: Linear): boolean {
  const { ctx } = playback
  const stops = readStops(playback, gradient)
  const matrix = ctx.getTransform()
  const dx = gradient.x1 - gradient.x0
  const dy = gradient.y1 - gradient.y0
  const offsetAt = (x: number, y: number): number => {
    const point = unproject(matrix, { x, y })
    return ((point.x - gradient.x0) * dx + (point.y - gradient.y0) * dy) / (dx * dx + dy * dy)
  }
  const { width, height } = ctx.canvas
  const corners = [offsetAt(0, 0), offsetAt(width, 0), offsetAt(0, height), offsetAt(width, height)]
  // With one texel to each pixel of a row, every row is a shifted copy of the one above, which compresses well.
  const [across, down] = [Math.abs(offsetAt(1, 0) - corners[0]!), Math.abs(offsetAt(0, 1) - corners[0]!)]
  const step = across > down / 8 ? across : down / 2
  const first = Math.min(...corners) - step
  const length = Math.ceil((Math.max(...corners) - first) / step) + 2
  const isSteep = (stop: Stop, index: number): boolean =>
    index > 0 && stop.channels.some((level, channel) => Math.abs(level - stops![index - 1]!.channels[channel]!) * step > (stop.offset - stops![index - 1]!.offset) / 2)
  if (!stops?.length || !(length <= MAX_RAMP_LENGTH) || stops.some(isSteep)) return false

  const ramp = ctx.createImageData(length, 1)
  const { data } = ramp
  for (let texel = 0, next = 0; texel < length; texel++) {
    const offset = first + (texel + 0.5) * step
    while (next < stops.length && stops[next]!.offset <= offset) next++
    const from = stops[Math.max(0, next - 1)]!
    const to = stops[next] ?? from
    const part = from === to ? 0 : (offset - from.offset) / (to.offset - from.offset)
    for (let channel = 0; channel < 3; channel++) data[texel * 4 + channel] = from.channels[channel]! + part * (to.channels[channel]! - from.channels[channel]!)
    data[texel * 4 + 3] = 255
  }
  // The server's context takes ImageData as a pattern. The ramp spans the canvas, and repeating it along x too is slower.
  const pattern = ctx.createPattern(ramp as unknown as CanvasImageSource, 'repeat-y')!
  pattern.setTransform({ a: dx * step, b: dy * step, c: -dy, d: dx, e: gradient.x0 + dx * first, f: gradient.y0 + dy * first })
  ctx.fillStyle = pattern
  ctx.imageSmoothingEnabled = false
  return true
}

/** A pattern's smoothed edges are blended a little differently from a gradient's, so there must be none. */
function coversWholePixels(ctx: Context, { x, y, width, height }: Bounds): boolean {
  const { a, b, c, d, e, f } = ctx.getTransform()
  return !b && !c && [a * x + e, a * (x + width) + e, d * y + f, d * (y + height) + f].every(edge => Math.abs(edge - Math.round(edge)) < 1e-3)
}

/** Whether the first thing painted is a background. */
function hasBackground(steps: Step[], { width, height }: Size): boolean {
  const first = steps.find(({ type }) => /^(?:fill|stroke)(?:Rect|Text)?$|Image|textBox|clip/.test(type))
  return first?.type === 'fillRect' && first.values.width >= width && first.values.height >= height
}

/**
 * Skia dithers gradients, and that noise makes a PNG three times as large and as slow. This swaps large rectangles with a
 * gentle linear gradient for an undithered ramp. `used` says whether any was: the picture is then within a level of
 * the plain render where it is opaque, but a faint pixel's colour may be further off.
 */
export function withRamps(steps: Step[], size: Size): { steps: Step[], used: () => boolean } {
  let ramps = 0
  const used = (): boolean => ramps > 0
  // Blending and filters could magnify the small difference.
  if (!hasBackground(steps, size) || steps.some(({ type }) => type === 'globalCompositeOperation' || type === 'filter')) return { steps, used }

  let fill: Gradient | undefined
  let saved: (Gradient | undefined)[] = []
  let candidates = 0
  let clipped = false
  const swapped = steps.map((step): Step => {
    if (step.type === 'fillStyle') fill = step.values.gradient
    else if (step.type === 'save') saved.push(fill)
    else if (step.type === 'restore' && saved.length) fill = saved.pop()
    else if (step.type === 'reset') [fill, saved] = [undefined, []]
    const gradient = fill
    clipped ||= step.type === 'clip'
    if (step.type !== 'fillRect' || gradient?.kind !== 'linear' || clipped) return step
    const box = step.values
    if (Math.abs(box.width * box.height) < MIN_AREA || candidates++ >= MAX_RAMPS) return step
    const play: Step['definition']['play'] = (ctx, values, playback) => {
      ctx.save()
      const swaps = ctx.globalAlpha === 1 && coversWholePixels(ctx, box) && useRamp(playback, gradient)
      if (swaps) step.definition.play(ctx, values, playback)
      ctx.restore()
      if (swaps) ramps++
      else step.definition.play(ctx, values, playback)
    }
    return { ...step, definition: { ...step.definition, play } }
  })
  return { steps: swapped, used }
}
