import { cornerArc } from '../geometry/corner'
import type { Point } from '../geometry/units'
import type { Step } from '../list/steps'
import type { Outline } from './outline'

/** So a box may fall short of its curve by a hair. */
const SAMPLES = 16

export function addCubic(outline: Outline, first: Point, second: Point, to: Point): void {
  const from = outline.pen(first.x, first.y)
  for (let sample = 0; sample <= SAMPLES; sample++) {
    const t = sample / SAMPLES
    const at = (axis: keyof Point): number =>
      (1 - t) ** 3 * from[axis] + 3 * (1 - t) * t * ((1 - t) * first[axis] + t * second[axis]) + t ** 3 * to[axis]
    outline.add(at('x'), at('y'))
  }
}

export function addQuadratic(outline: Outline, control: Point, to: Point): void {
  const towardsControl = ({ x, y }: Point): Point => ({ x: (x + 2 * control.x) / 3, y: (y + 2 * control.y) / 3 })
  const from = outline.pen(control.x, control.y)
  outline.add(from.x, from.y)
  addCubic(outline, towardsControl(from), towardsControl(to), to)
}

export const isCurve = ({ type }: Step): boolean =>
  type === 'bezierCurveTo' || type === 'quadraticCurveTo' || type === 'arcTo'

export function followCurve(outline: Outline, { type, values: v }: Step): void {
  if (type === 'bezierCurveTo') addCubic(outline, { x: v.cp1x, y: v.cp1y }, { x: v.cp2x, y: v.cp2y }, v)
  if (type === 'quadraticCurveTo') addQuadratic(outline, { x: v.cpx, y: v.cpy }, v)
  if (type !== 'arcTo') return
  const arc = cornerArc(outline.pen(v.x1, v.y1), v.x1, v.y1, v.x2, v.y2, v.radius)
  if (arc) outline.ellipse(...arc)
  else outline.add(v.x1, v.y1)
}
