import { sweepOf, TURN } from '../../../core/geometry/arcs'
import type { Arc } from '../../../core/geometry/arcs'
import { cornerArc } from '../../../core/geometry/corner'
import { project, unproject } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import { cornersOf } from '../../../core/geometry/round-rect'
import type { Radius } from '../../../core/geometry/round-rect'
import type { Bounds, Point } from '../../../core/geometry/units'

/** Skia's numbers for them. */
export const VERB = { move: 0, line: 1, quad: 2, conic: 3, cubic: 4, close: 5 }

export interface Segment {
  verb: number
  points: Point[]
  /** Of a conic. */
  weight?: number
}

const QUARTER = TURN / 4
/** Below this, two points or angles differ by rounding alone. */
const HAIR = 1e-6

const isNear = (a: Point, b: Point): boolean => Math.abs(a.x - b.x) < HAIR && Math.abs(a.y - b.y) < HAIR

/** A context's current path. It is kept in pixels, since each point takes the transform of its own time. */
export class Trace {
  readonly #segments: Segment[] = []
  readonly #context: { matrix: Matrix }
  #start?: Point
  #pen?: Point

  constructor(context: { matrix: Matrix }) {
    this.#context = context
  }

  /** In the units of the current transform. */
  segments(): Segment[] {
    const { matrix } = this.#context
    return this.#segments.map(segment => ({ ...segment, points: segment.points.map(at => unproject(matrix, at)) }))
  }

  add(verb: number, given: Point[], weight?: number): void {
    if (!this.#pen && verb !== VERB.move) this.add(VERB.move, [given[0]!])
    const points = given.map(point => project(this.#context.matrix, point))
    this.#segments.push({ verb, points, weight })
    this.#pen = points.at(-1)
    if (verb === VERB.move) this.#start = this.#pen
  }

  close(): void {
    if (this.#pen) this.#segments.push({ verb: VERB.close, points: [] })
    this.#pen = this.#start
  }

  /** Goes to a point, with no segment of zero length. */
  #reach(point: Point): void {
    if (!this.#pen) this.add(VERB.move, [point])
    else if (!isNear(this.#pen, project(this.#context.matrix, point))) this.add(VERB.line, [point])
  }

  ellipse(...[x, y, radiusX, radiusY, rotation, start, end, anticlockwise]: Arc): void {
    const cos = Math.cos(rotation)
    const sin = Math.sin(rotation)
    const sign = anticlockwise ? -1 : 1
    function at(turned: number, reach = 1): Point {
      const u = reach * radiusX * Math.cos(start + sign * turned)
      const v = reach * radiusY * Math.sin(start + sign * turned)
      return { x: x + u * cos - v * sin, y: y + u * sin + v * cos }
    }
    const sweep = radiusX || radiusY ? sweepOf(start, end, anticlockwise) : 0
    this.#reach(at(0))
    // In whole quarters and a rest, as Skia does it, so that the edges are smoothed alike.
    for (let done = 0; done < sweep - HAIR; done += QUARTER) {
      const half = Math.min(QUARTER, sweep - done) / 2
      this.add(VERB.conic, [at(done + half, 1 / Math.cos(half)), at(done + 2 * half)], Math.cos(half))
    }
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    const arc = this.#pen && radius && cornerArc(unproject(this.#context.matrix, this.#pen), x1, y1, x2, y2, radius)
    const tip = { x: x1, y: y1 }
    if (!arc) return this.add(VERB.line, [tip])
    const [x, y, , , , start, end, anticlockwise] = arc
    const at = (angle: number): Point => ({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) })
    this.#reach(at(start))
    this.add(VERB.conic, [tip, at(end)], Math.cos(sweepOf(start, end, anticlockwise) / 2))
  }

  roundRect(box: Bounds, radii: Radius | Radius[]): void {
    const corners = cornersOf(box, radii)
    this.add(VERB.move, [corners[3].to])
    for (const { from, tip, to } of corners) {
      this.#reach(from)
      if (isNear(from, tip) || isNear(tip, to)) this.#reach(to)
      else this.add(VERB.conic, [tip, to], Math.SQRT1_2)
    }
    this.close()
    this.add(VERB.move, [box])
  }

  rect({ x, y, width, height }: Bounds): void {
    this.add(VERB.move, [{ x, y }])
    if (!width && !height) return
    for (const point of [{ x: x + width, y }, { x: x + width, y: y + height }, { x, y: y + height }]) {
      this.add(VERB.line, [point])
    }
    this.close()
  }
}
