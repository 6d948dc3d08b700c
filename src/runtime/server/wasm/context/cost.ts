import type { Size } from '../../../core/geometry/units'
import { COST } from '../budget'
import type { Filter } from '../css/filter'
import { areaOf, outset, stretchOf, within } from './geometry'
import type { Rect } from './geometry'
import { dashPeriodOf } from './paints'
import type { Mark } from './painter'
import type { State } from './state'
import { GradientStyle } from './styles'

/** Skia gives up on a stroke with more. */
const MAX_DASHES = 1_000_000

export const hasShadow = ({ shadow, shadowBlur, shadowOffsetX, shadowOffsetY }: State): boolean =>
  shadow.rgba[3] > 0 && !!(shadowBlur || shadowOffsetX || shadowOffsetY)

function reachOf(filter: Filter): number {
  if (filter.kind === 'matrix') return 0
  return 3 * filter.sigma + (filter.kind === 'shadow' ? Math.abs(filter.x) + Math.abs(filter.y) : 0)
}

/** The pixels along a mark's outline, and the cost of making that outline. */
function outlineOf({ lengths, isStroke }: Mark, state: State, canvas: Size): { pixels: number, cost: number } {
  const stretch = stretchOf(state.matrix)
  const inPixels = (length: number): number => Math.min(length * stretch, canvas.width + canvas.height) || 0
  const pixels = lengths.reduce((sum, length) => sum + inPixels(length), 0)
  if (!isStroke) return { pixels, cost: lengths.length * COST.segment }

  const period = dashPeriodOf(state)
  const periods = period && lengths.reduce((sum, length) => sum + length, 0) / period
  const dashes = Math.min(MAX_DASHES, periods * state.dash.length / 2) || 0
  // Each join and each dash goes across the line twice.
  const across = 2 * (lengths.length + dashes) * inPixels(state.lineWidth)
  return { pixels: 2 * pixels + across, cost: lengths.length * 3 * COST.segment + dashes * COST.dash }
}

/** The nanoseconds that a mark may take. `reach` is where it lies, in pixels. */
export function costOf(mark: Mark, reach: Rect, state: State, canvas: Size): number {
  const areaWithin = (margin: number): number => areaOf(within(outset(reach, margin), canvas))
  const outline = outlineOf(mark, state, canvas)
  // As for random lines in that area. The rasteriser sorts its edges anew at each crossing.
  const crossings = Math.min(outline.pixels ** 2 / (4 * Math.max(1, areaOf(reach))), (outline.cost / COST.segment) ** 2)
  const covered = mark.isStroke
    ? Math.min(areaWithin(0), outline.pixels * Math.max(1, state.lineWidth * stretchOf(state.matrix)))
    : areaWithin(0)
  const { style } = mark
  const isSolid = style && 'rgba' in style && state.globalCompositeOperation === 'source-over'
  const stops = style instanceof GradientStyle ? style.stops.length : 0
  const once = COST.mark + outline.cost + outline.pixels * COST.edge + (crossings || 0) * COST.crossing
    + stops * COST.segment + covered * (isSolid ? COST.solid : COST.shaded)

  const margin = state.filters.reduce((sum, filter) => sum + reachOf(filter), 0)
  const filtered = once + state.filters.length * (COST.filterSetUp + areaWithin(margin) * COST.filter)
  if (!hasShadow(state)) return filtered
  const shadow = areaWithin(margin + 1.5 * state.shadowBlur + Math.hypot(state.shadowOffsetX, state.shadowOffsetY))
  return 2 * filtered + shadow * COST.filter
}
