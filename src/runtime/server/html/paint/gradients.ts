import type { Bounds } from '../../../core/geometry/units'
import type { DrawInstruction } from '../../../core/list/instructions'
import { layGradient } from '../../../core/shapes/css-gradient'
import { placeAll, repeated } from '../../../core/shapes/css-stops'
import type { Stop } from '../../../core/shapes/css-stops'
import { mix } from '../css/colors'
import type { Color } from '../css/colors'
import { lengthAt } from '../css/numbers'
import type { CssGradient } from '../style/images'

/** A canvas blends in sRGB, and its opacity apart. Any other blend is drawn in so many straight steps. */
const STEPS = 16

interface PlacedStop {
  offset: number
  color: Color
  /** How far from the stop before it the two are mixed evenly. */
  hint?: number
}

function between(from: PlacedStop, to: PlacedStop, space: string): Stop[] {
  const length = to.offset - from.offset
  const middle
    = to.hint === undefined || !length ? 0.5 : Math.min(0.999, Math.max(0.001, (to.hint - from.offset) / length))
  const [a, b] = [from.color, to.color]
  const isStraight
    = middle === 0.5 && (!a.alpha || !b.alpha || a.css === b.css || (space === 'srgb' && a.alpha === b.alpha))
  const steps = !length || (isStraight && !space.includes('longer')) ? 1 : STEPS
  return Array.from({ length: steps + 1 }, (_, step) => ({
    offset: from.offset + length * (step / steps) ** (Math.log(middle) / Math.log(0.5)),
    color: mix(a, b, step / steps, space).css,
  }))
}

function stopsOf({ stops, space }: CssGradient, whole: number): Stop[] {
  const offsets = stops.map(({ at }) => at === undefined ? undefined : lengthAt(at, whole) / whole)
  const colored = [...stops.keys()].filter(index => stops[index]!.color)
  const placed = placeAll(colored.map(index => ({ offset: offsets[index], color: '' }))).map(
    ({ offset }, at): PlacedStop => {
      const index = colored[at]!
      return { offset, color: stops[index]!.color!, hint: stops[index - 1]?.color ? undefined : offsets[index - 1] }
    },
  )
  const all = placed.flatMap((stop, index) => between(placed[index - 1] ?? stop, stop, space))
  return all.filter(({ offset, color }, index) => offset !== all[index - 1]?.offset || color !== all[index - 1]?.color)
}

/** The instruction that makes a gradient the fill, and how much taller than wide its circles are then to be made. */
export function toFill(
  given: CssGradient,
  bounds: Bounds,
): { style: DrawInstruction, stretching?: { d: number, f: number } } | undefined {
  const { kind, words, radii, center, repeats } = given
  const inPixels = (lengths: typeof radii): string[] =>
    lengths.map((length, axis) => `${lengthAt(length, axis ? bounds.height : bounds.width).toFixed(4)}px`)
  const settings = kind === 'linear' ? words : [...words, ...inPixels(radii), 'at', ...inPixels(center)]
  const laid = layGradient(kind, settings, bounds, ({ positionOf, shown }) => {
    const whole = 1 / positionOf(kind === 'conic' ? '1deg' : '1px')
    if (!(whole > 0) || whole === Infinity) return
    const stops = stopsOf(given, whole)
    return repeats ? repeated(stops, shown) : stops
  })
  const stretching = laid?.stretching?.[0] as { d: number, f: number } | undefined
  return laid && { style: { type: 'fillStyle', gradient: laid.gradient }, stretching }
}
