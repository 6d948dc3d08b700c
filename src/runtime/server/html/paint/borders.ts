// Borders and outlines.
import type { Point } from '../../../core/geometry/units'
import type { Color } from '../css/colors'
import type { Sides } from '../layout/box'
import type { Fragment } from '../layout/fragments'
import { bySide } from '../layout/sizes'
import { colorIn } from '../style/properties'
import type { Style } from '../style/properties'
import { SIDES } from '../style/readers'
import type { ListWriter } from './list'
import { grown, isRounded, outlineOf, pathOf, pathOfPolygon, shrunk } from './outlines'
import type { Outline } from './outlines'

export interface Line {
  width: number
  style: Style['outline-style']
  color: Color
}

const scaled = (widths: Sides, by: (width: number) => number): Sides =>
  widths.map(pair => pair.map(by)) as Sides

const cornersOf = ({ x, y, width, height }: Outline): Point[] =>
  [{ x, y }, { x: x + width, y }, { x: x + width, y: y + height }, { x, y: y + height }]

/** The gap nearest to the wanted one with which a line starts and ends on a whole dash. */
function fittingGap(length: number, dash: number, wanted: number, isClosed: boolean): number {
  const fewest = Math.floor((length + (isClosed ? 0 : wanted)) / (dash + wanted))
  const [wider, narrower] = [fewest, fewest + 1].map(
    count => (length - count * dash) / (count - Number(!isClosed)),
  ) as [number, number]
  return narrower <= 0 || Math.abs(wider - wanted) < Math.abs(narrower - wanted) ? wider : narrower
}

/** Dashes and dots in the proportions that Chromium gives them. */
export function strokeDashed(list: ListWriter, path: string, length: number, line: Line, isClosed: boolean): void {
  const { width, style, color } = line
  const isRound = style === 'dotted' && width > 3
  const [dash, wanted]
    = style === 'dotted' ? [width, width] : [width * (width < 3 ? 3 : 2), width * (width < 3 ? 2 : 1)]
  const gap = style === 'dotted' && !isRound ? wanted : fittingGap(length, dash, wanted, isClosed)
  const segments = isRound ? [0, dash + gap - 0.01] : [dash, gap]
  list.saving(() => list.add(
    { type: 'strokeStyle', value: color.css },
    { type: 'lineWidth', value: width },
    { type: 'lineCap', value: isRound ? 'round' : 'butt' },
    { type: 'setLineDash', segments: gap > 0 && gap < Infinity ? segments : [] },
    { type: 'lineDashOffset', value: isRound && !isClosed ? -width / 2 : 0 },
    { type: 'stroke', path },
  ))
}

function lengthAround({ width, height, radii }: Outline): number {
  // Ramanujan's estimate of an ellipse.
  const quarter = ({ x, y }: Point): number => Math.PI * (3 * (x + y) - Math.sqrt((3 * x + y) * (x + 3 * y))) / 4
  return radii.reduce((length, radius) => length - radius.x - radius.y + quarter(radius), 2 * (width + height))
}

function strokeSide(list: ListWriter, outer: Outline, side: number, line: Line): void {
  const corners = cornersOf(outer)
  const [from, to] = [corners[side]!, corners[(side + 1) % 4]!]
  const [x, y] = [[0, 1], [-1, 0], [0, -1], [1, 0]][side]!.map(sign => sign * line.width / 2) as [number, number]
  const [start, end] = side < 2 ? [from, to] : [to, from]
  const path = `M${start.x + x} ${start.y + y}L${end.x + x} ${end.y + y}`
  strokeDashed(list, path, side % 2 ? outer.height : outer.width, line, false)
}

/** Paints a whole ring, or of a square one that is dashed only some sides. */
function paintRing(list: ListWriter, outer: Outline, widths: Sides, line: Line, sides: number[]): void {
  const ring = pathOf(outer) + pathOf(shrunk(outer, widths))
  if (line.style === 'double' && line.width >= 3) {
    const stripes = [
      (width: number): number => Math.round(width / 3),
      (width: number): number => Math.round((2 * width) / 3),
    ]
    return list.fillPath(ring + stripes.map(by => pathOf(shrunk(outer, scaled(widths, by)))).join(''), line.color)
  }
  if (line.style !== 'dashed' && line.style !== 'dotted') return list.fillPath(ring, line.color)
  if (!isRounded(outer)) return sides.forEach(side => strokeSide(list, outer, side, line))
  const middle = shrunk(outer, scaled(widths, width => width / 2))
  list.clipping(ring, () => strokeDashed(list, pathOf(middle), Math.floor(lengthAround(middle)), line, true))
}

/** The part of a box that belongs to one side: between the lines on which it meets its neighbours. */
function wedgeOf(outer: Outline, widths: Sides, side: number): string {
  const inner = shrunk(outer, widths)
  const [tips, insides] = [cornersOf(outer), cornersOf(inner)]
  const inward = (corner: number): Point => {
    const [tip, inside, radius] = [tips[corner]!, insides[corner]!, inner.radii[corner]!]
    const [x, y] = [inside.x - tip.x, inside.y - tip.y]
    // As far as the chord of the inner curve.
    const beyond = radius.x ? 1 / (Math.abs(x) / radius.x + Math.abs(y) / radius.y) : 0
    return Number.isFinite(beyond) ? { x: inside.x + x * beyond, y: inside.y + y * beyond } : inside
  }
  const next = (side + 1) % 4
  return pathOfPolygon([tips[side]!, tips[next]!, inward(next), inward(side)])
}

export function paintBorder(list: ListWriter, fragment: Fragment): void {
  const { style, border } = fragment
  const [[left, right], [top, bottom]] = border
  if (!(left || right || top || bottom)) return
  const outer = outlineOf(fragment)
  const alike = new Map<string, { line: Line, sides: number[] }>()
  SIDES.forEach((name, side) => {
    const line = {
      width: [top, right, bottom, left][side]!,
      style: style[`border-${name}-style`],
      color: colorIn(style, style[`border-${name}-color`]),
    }
    const key = [line.style, line.color.css, line.style !== 'solid' && line.width].join()
    if (line.width) alike.set(key, { line, sides: [...alike.get(key)?.sides ?? [], side] })
  })
  for (const { line, sides } of alike.values()) {
    const paint = (): void => paintRing(list, outer, border, line, sides)
    if (alike.size === 1) paint()
    else if (line.color.alpha) list.clipping(sides.map(side => wedgeOf(outer, border, side)).join(''), paint)
  }
}

export function paintOutline(list: ListWriter, fragment: Fragment): void {
  const { style } = fragment
  const line = {
    width: style['outline-width'],
    style: style['outline-style'],
    color: colorIn(style, style['outline-color']),
  }
  if (!line.width || line.style === 'none' || line.style === 'hidden') return
  const [own, by] = [outlineOf(fragment), style['outline-offset'] + line.width]
  const radii = own.radii.map(({ x, y }) => x ? { x: Math.max(0, x + by), y: Math.max(0, y + by) } : { x, y })
  paintRing(list, { ...grown(own, by), radii }, bySide(() => line.width), line, [0, 1, 2, 3])
}
