import type { Point } from '../../core/geometry/units'
import { paintPath, shows } from '../shapes/describe'
import type { Describe, ShapeList } from '../shapes/describe'
import { line, paintLine, strokeOf, toPoints } from '../shapes/line'
import type { SceneNode } from '../shapes/node'
import { isOn } from '../shapes/props'
import type { LineProps } from '../shapes/props'
import { reshape } from '../shapes/render'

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

const refinedLine: Describe<LineProps> = (list, props, x, y) => {
  const { arrow, lineWidth = 1 } = props
  const points = toPoints(props.points, x, y)
  const tension = Number(props.tension)
  if (tension && points.length > 2) paintLine(list, props, curveThrough(points, tension, isOn(props.closed)))
  else line(list, props, x, y)

  const fill = strokeOf(props)
  if (!arrow || !shows(fill) || points.length < 2) return
  if (arrow !== 'end') paintPath(list, { fill }, arrowHead(points[0]!, points[1]!, Number(lineWidth)))
  if (arrow !== 'start') paintPath(list, { fill }, arrowHead(points.at(-1)!, points.at(-2)!, Number(lineWidth)))
}

export function arrangeLine(node: SceneNode): boolean {
  const shape = node.shape!
  node.drawn = reshape(shape, { ...shape.kind, describe: refinedLine }, shape.props)
  return true
}
