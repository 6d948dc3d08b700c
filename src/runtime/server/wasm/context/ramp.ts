import { invert, multiply } from '../../../core/geometry/matrix'
import type { Bitmap, Pixels } from '../images/bitmap'
import { pixelsIn } from '../images/pixels'
import { COST } from '../budget'
import { hasShadow } from './cost'
import { areaOf, projectRect, within } from './geometry'
import type { Rect } from './geometry'
import type { Target } from './painter'
import type { State } from './state'
import { PatternStyle } from './styles'

/** The row of opaque pixels that `paint/ramp.ts` makes of a gradient. It is filled on whole pixels, with no clip. */
export class RampStyle extends PatternStyle {
  readonly #colors: Int32Array

  constructor(bitmap: Bitmap, repetition: string, { data }: Pixels) {
    super(bitmap, repetition)
    this.#colors = new Int32Array(data.buffer)
  }

  /** Writes the pixels itself, unless there is a shadow to draw. Skia takes ten times as long. */
  fillDirectly(target: Target, state: State, rect: Rect): boolean {
    if (!target.memory || hasShadow(state)) return false
    const covered = within(projectRect(state.matrix, rect), target)
    const [left = 0, top = 0, right = 0, bottom = 0] = covered.map(Math.round)
    target.budget.spend(areaOf(covered) * COST.layer)
    const { a: across, c: down, e: origin } = invert(multiply(state.matrix, this.placement))
    const colors = this.#colors
    const pixels = pixelsIn(target.memory)
    for (let y = top; y < bottom; y++) {
      const start = origin + down * (y + 0.5) + across * 0.5
      for (let x = left; x < right; x++) {
        pixels[y * target.width + x] = colors[start + across * x | 0]!
      }
    }
    return true
  }
}
