import type { Point } from '../../core/geometry/units'
import { paintPath } from './describe'
import type { Describe, ShapeList } from './describe'
import { isOn } from './props'
import type { LineProps } from './props'

/** Points in any of their three spellings. */
export function toPoints(given: LineProps['points'], x: number, y: number): Point[] {
  const numbers = [given ?? []].flat(2).flatMap(part => part && typeof part === 'object' ? [part.x, part.y] : part)
  return numbers.flatMap((down, at) => at % 2 ? { x: x + Number(numbers[at - 1]), y: y + Number(down) } : [])
}

export const strokeOf = ({ fill, stroke = fill ? undefined : '#000' }: LineProps): LineProps['stroke'] => stroke

export function paintLine(list: ShapeList, props: LineProps, segments: ShapeList): void {
  if (isOn(props.closed)) segments.push({ type: 'closePath' })
  paintPath(list, { ...props, stroke: strokeOf(props) }, segments)
}

export const line: Describe<LineProps> = (list, props, x, y) =>
  paintLine(list, props, toPoints(props.points, x, y).map(point => ({ type: 'lineTo', ...point })))
