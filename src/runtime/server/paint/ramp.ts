import { unproject } from '../../core/geometry/matrix'
import { resolveColor } from '../../core/surface/css'
import type { Playback } from '../../core/surface/playback'
import type { Context } from '../../core/surface/surface'
import type { Gradient } from '../../core/table/styles'

export type LinearGradient = Extract<Gradient, { kind: 'linear' }>

interface Stop {
  offset: number
  channels: number[]
}

/** The part of a gradient that a canvas shows: `length` texels, `step` apart, from the offset `first` on. */
interface Span {
  first: number
  step: number
  length: number
}

const MAX_RAMP_LENGTH = 16_384

/** The stops in sRGB, if all are opaque legacy colours. Others are blended in ways that a ramp would not match. */
function readStops({ ctx, colors }: Playback, gradient: LinearGradient): Stop[] | undefined {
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

function spanOf(ctx: Context, { x0, y0, x1, y1 }: LinearGradient): Span {
  const matrix = ctx.getTransform()
  const dx = x1 - x0
  const dy = y1 - y0
  const offsetAt = (x: number, y: number): number => {
    const point = unproject(matrix, { x, y })
    return ((point.x - x0) * dx + (point.y - y0) * dy) / (dx * dx + dy * dy)
  }
  const { width, height } = ctx.canvas
  const origin = offsetAt(0, 0)
  const corners = [origin, offsetAt(width, 0), offsetAt(0, height), offsetAt(width, height)]
  const across = Math.abs(offsetAt(1, 0) - origin)
  const down = Math.abs(offsetAt(0, 1) - origin)
  // With one texel to each pixel of a row, every row is a shifted copy of the one above, which compresses well.
  const step = across > down / 8 ? across : down / 2
  const first = Math.min(...corners) - step
  return { first, step, length: Math.ceil((Math.max(...corners) - first) / step) + 2 }
}

/** Whether some channel changes by more than half a level from one texel to the next. */
function isSteep(stops: Stop[], step: number): boolean {
  return stops.slice(1).some((to, index) => {
    const from = stops[index]!
    const largestChange = Math.max(...to.channels.map((level, channel) => Math.abs(level - from.channels[channel]!)))
    return largestChange * step > (to.offset - from.offset) / 2
  })
}

function fillRamp(data: Uint8ClampedArray, stops: Stop[], { first, step, length }: Span): void {
  let next = 0
  for (let texel = 0; texel < length; texel++) {
    const offset = first + (texel + 0.5) * step
    while (next < stops.length && stops[next]!.offset <= offset) next++
    const from = stops[Math.max(0, next - 1)]!
    const to = stops[next] ?? from
    const part = from === to ? 0 : (offset - from.offset) / (to.offset - from.offset)
    for (let channel = 0; channel < 3; channel++) {
      const level = from.channels[channel]!
      data[texel * 4 + channel] = level + part * (to.channels[channel]! - level)
    }
    data[texel * 4 + 3] = 255
  }
}

/** Sets the fill to a row of pixels that looks like the gradient, if there is one within a level of it. */
export function setRamp(playback: Playback, gradient: LinearGradient): boolean {
  const { ctx } = playback
  const stops = readStops(playback, gradient)
  const span = spanOf(ctx, gradient)
  const { first, step, length } = span
  // Not a number for a gradient without a length.
  const isShortEnough = length <= MAX_RAMP_LENGTH
  if (!stops?.length || !isShortEnough || isSteep(stops, step)) return false

  const ramp = ctx.createImageData(length, 1)
  fillRamp(ramp.data, stops, span)
  // The server's context takes ImageData as a pattern. The ramp spans the canvas; repeating it along x too is slower.
  const pattern = ctx.createPattern(ramp, 'repeat-y')!
  const { x0, y0, x1, y1 } = gradient
  const dx = x1 - x0
  const dy = y1 - y0
  pattern.setTransform({ a: dx * step, b: dy * step, c: -dy, d: dx, e: x0 + dx * first, f: y0 + dy * first })
  ctx.fillStyle = pattern
  ctx.imageSmoothingEnabled = false
  return true
}
