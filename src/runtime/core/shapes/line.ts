import type { Point } from '../geometry/units'
import type { ShapeKind, ShapeList } from './kind'
import { paintPath, shows } from './paint'
import { isOn } from './props'
import type { Length, PaintedProps } from './props'

export interface LineProps extends PaintedProps {
  /** The points, relative to `x, y`: `[x1, y1, x2, y2, ...]`, or an array of pairs or of `{ x, y }`. */
  points: readonly number[] | readonly (readonly number[] | Point)[]
  /** Joins the last point to the first. */
  closed?: boolean
  /**
   * Bends the line into a curve through its points. 0.5 gives a smooth curve.
   *
   * @default 0
   */
  tension?: Length
  /** Which ends of the line get an arrowhead. */
  arrow?: 'start' | 'end' | 'both'
}

/** Points in any of their three spellings. */
export function toPoints(given: LineProps['points'], x = 0, y = 0): Point[] {
  const numbers = [given ?? []].flat(2).flatMap(part => part && typeof part === 'object' ? [part.x, part.y] : part)
  return numbers.flatMap((down, at) => at % 2 ? { x: x + Number(numbers[at - 1]), y: y + Number(down) } : [])
}

/** A cardinal spline, which at each point runs along the line between that point's neighbours. */
function curveThrough(points: Point[], tension: number, isClosed: boolean): ShapeList {
  const { length } = points
  const at = (index: number): Point =>
    points[isClosed ? (index + length) % length : index] ?? points.at(index < 0 ? 0 : -1)!
  const control = (index: number, side: 'x' | 'y', sign: number): number =>
    at(index)[side] + sign * tension * (at(index + 1)[side] - at(index - 1)[side]) / 3
  const curves = points.slice(isClosed ? 0 : 1).map((_, from) => ({
    type: 'bezierCurveTo',
    cp1x: control(from, 'x', 1),
    cp1y: control(from, 'y', 1),
    cp2x: control(from + 1, 'x', -1),
    cp2y: control(from + 1, 'y', -1),
    ...at(from + 1),
  }))
  return [{ type: 'moveTo', ...at(0) }, ...curves]
}

/** Gives a line a head whose tip is its last point. The line then ends within the head, which it would blunt. */
function takeArrowHead(points: Point[], lineWidth: number): ShapeList {
  const tip = points.at(-1)!
  const last = points.findLastIndex(({ x, y }) => x !== tip.x || y !== tip.y)
  if (last < 0) return []
  const from = points[last]!
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x)
  const behind = (back: number, aside = 0): Point => ({
    x: tip.x - back * Math.cos(angle) - aside * Math.sin(angle),
    y: tip.y - back * Math.sin(angle) + aside * Math.cos(angle),
  })
  const length = 4 + 3.25 * lineWidth
  const halfWidth = 2.5 + 1.25 * lineWidth
  points.splice(last + 1, Infinity, behind(Math.min(2 * lineWidth, Math.hypot(tip.x - from.x, tip.y - from.y))))
  return [tip, behind(length, halfWidth), behind(length, -halfWidth)].map(point => ({ type: 'lineTo', ...point }))
}

function describe(list: ShapeList, props: LineProps, x: number, y: number): void {
  const { arrow, fill, stroke = fill ? undefined : '#000', lineWidth = 1 } = props
  const points = toPoints(props.points, x, y)
  const isClosed = isOn(props.closed)
  const heads: ShapeList[] = []
  if (arrow && shows(stroke) && points.length > 1) {
    // A closed line has no end to shorten.
    const line = isClosed ? [...points] : points
    for (const skipping of ['start', 'end']) {
      if (arrow !== skipping) heads.push(takeArrowHead(line, Number(lineWidth)))
      line.reverse()
    }
  }
  const tension = Number(props.tension)
  const segments = tension && points.length > 2
    ? curveThrough(points, tension, isClosed)
    : points.map(point => ({ type: 'lineTo', ...point }))
  paintPath(list, { ...props, stroke }, isClosed ? [...segments, { type: 'closePath' }] : segments)
  for (const head of heads) paintPath(list, { fill: stroke }, head)
}

export const line: ShapeKind<LineProps> = { name: 'CanvasLine', describe }
