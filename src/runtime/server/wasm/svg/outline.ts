import type { Point } from '../../../core/geometry/units'
import { readPathData } from '../context/paths'
import { VERB } from '../context/trace'
import type { Segment } from '../context/trace'
import type { SvgNode } from './tree'
import type { View } from './view'

/** How far a quarter circle's handles reach towards its corner. */
const HANDLE = 4 / 3 * (Math.SQRT2 - 1)
/** A few roundings of a 32-bit float. */
const PRECISION = 4e-7
/** As resvg writes a `<rect>` with no round corners. */
const RECTANGLE = /^M (\S+) (\S+) L (\S+) \2 L \3 (\S+) L \1 \4 Z$/

export const isRectangle = ({ attributes: { d = '', 'stroke-dasharray': dashes } }: SvgNode): boolean =>
  !dashes && RECTANGLE.test(d)

function asQuarter(from: Point, [first, second, to]: Point[]): Segment | undefined {
  const cornerBy = (end: Point, handle: Point): Point =>
    ({ x: end.x + (handle.x - end.x) / HANDLE, y: end.y + (handle.y - end.y) / HANDLE })
  const [corner, again] = [cornerBy(from, first!), cornerBy(to!, second!)]
  const tolerance = PRECISION * (Math.hypot(from.x, from.y) + Math.hypot(to!.x, to!.y))
  if (Math.hypot(corner.x - again.x, corner.y - again.y) > tolerance) return
  return { verb: VERB.conic, points: [corner, to!], weight: Math.SQRT1_2 }
}

export function outlineOf({ paths, target: { engine, budget } }: View, { attributes: { d = '' } }: SvgNode): Segment[] {
  const segments = readPathData(engine.kit, paths.get(d) ?? d, budget)
  if (paths.has(d)) return segments
  // resvg makes cubics of circles and round corners. Browsers keep conics, whose edges are smoothed differently.
  return segments.map((segment, index) => {
    const from = segments[index - 1]?.points.at(-1)
    return (from && segment.verb === VERB.cubic && asQuarter(from, segment.points)) || segment
  })
}
