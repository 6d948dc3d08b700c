import type { Point } from '../../core/geometry/units'
import { paintPath, shows } from './describe'
import type { Describe, ShapeList } from './describe'
import { isOn } from './props'
import type { LineProps } from './props'

/** Points in any of their three spellings. */
function toPoints(given: LineProps['points'], x: number, y: number): Point[] {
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

/** It reaches past the line's end, which would otherwise blunt it. */
function arrowHead(tip: Point, from: Point, lineWidth: number): ShapeList {
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x)
  const length = 6 + 3 * lineWidth
  return [[0, 1.2 * lineWidth], [2.6, length * 0.8], [-2.6, length * 0.8]].map(([turn = 0, reach = 0]) =>
    ({ type: 'lineTo', x: tip.x + reach * Math.cos(angle + turn), y: tip.y + reach * Math.sin(angle + turn) }))
}

export const line: Describe<LineProps> = (list, props, x, y) => {
  const { fill, stroke = fill ? undefined : '#000', arrow, lineWidth = 1 } = props
  const points = toPoints(props.points, x, y)
  const isClosed = isOn(props.closed)
  const segments: ShapeList = Number(props.tension) && points.length > 2
    ? curveThrough(points, Number(props.tension), isClosed)
    : points.map(point => ({ type: 'lineTo', ...point }))
  if (isClosed) segments.push({ type: 'closePath' })
  paintPath(list, { ...props, stroke }, segments)

  if (!arrow || !shows(stroke) || points.length < 2) return
  if (arrow !== 'end') paintPath(list, { fill: stroke }, arrowHead(points[0]!, points[1]!, Number(lineWidth)))
  if (arrow !== 'start') paintPath(list, { fill: stroke }, arrowHead(points.at(-1)!, points.at(-2)!, Number(lineWidth)))
}
