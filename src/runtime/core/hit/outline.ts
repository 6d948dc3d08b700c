import { cornerArc, sweepOf, TURN } from '../geometry/arcs'
import type { Arc } from '../geometry/arcs'
import { IDENTITY, unproject } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import type { Point } from '../geometry/units'
import type { Step } from '../list/steps'

const CURVE_SAMPLES = 16

/** The box around a path, in the drawing's units. Curves are sampled, so it may fall short by a hair. */
export class Outline {
  left = Infinity
  top = Infinity
  right = -Infinity
  bottom = -Infinity
  matrix: Matrix = IDENTITY
  private penX = Number.NaN
  private penY = Number.NaN

  add(x: number, y: number): void {
    const { a, b, c, d, e, f } = this.matrix
    const atX = a * x + c * y + e
    const atY = b * x + d * y + f
    this.penX = atX
    this.penY = atY
    if (atX < this.left) this.left = atX
    if (atX > this.right) this.right = atX
    if (atY < this.top) this.top = atY
    if (atY > this.bottom) this.bottom = atY
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.add(x + width, y)
    this.add(x + width, y + height)
    this.add(x, y + height)
    this.add(x, y)
  }

  /** The current point under the current transform; `x, y` if the path has none. */
  private pen(x: number, y: number): Point {
    return Number.isNaN(this.penX) ? { x, y } : unproject(this.matrix, { x: this.penX, y: this.penY })
  }

  cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number, from = this.pen(x1, y1)): void {
    for (let sample = 0; sample <= CURVE_SAMPLES; sample++) {
      const t = sample / CURVE_SAMPLES
      const at = (p0: number, p1: number, p2: number, p3: number): number =>
        (1 - t) ** 3 * p0 + 3 * (1 - t) * t * ((1 - t) * p1 + t * p2) + t ** 3 * p3
      this.add(at(from.x, x1, x2, x), at(from.y, y1, y2, y))
    }
  }

  quadratic(cx: number, cy: number, x: number, y: number): void {
    const from = this.pen(cx, cy)
    this.cubic((from.x + 2 * cx) / 3, (from.y + 2 * cy) / 3, (x + 2 * cx) / 3, (y + 2 * cy) / 3, x, y, from)
  }

  ellipse(...[x, y, radiusX, radiusY, rotation, start, end, anticlockwise]: Arc): void {
    const sign = anticlockwise ? -1 : 1
    const turned = (angle: number): number => ((angle * sign) % TURN + TURN) % TURN
    const sweep = sweepOf(start, end, anticlockwise)
    const cos = Math.cos(rotation)
    const sin = Math.sin(rotation)
    const at = (angle: number): void => {
      const u = radiusX * Math.cos(angle)
      const v = radiusY * Math.sin(angle)
      this.add(x + u * cos - v * sin, y + u * sin + v * cos)
    }
    at(start)
    // The angles at which the transformed ellipse reaches furthest along each axis.
    const { a, b, c, d } = this.matrix
    for (const [p, q] of [[a, c], [b, d]] as const) {
      const extreme = Math.atan2(radiusY * (q * cos - p * sin), radiusX * (p * cos + q * sin))
      if (turned(extreme - start) <= sweep) at(extreme)
      if (turned(extreme + Math.PI - start) <= sweep) at(extreme + Math.PI)
    }
    at(start + sweep * sign)
  }

  private arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    const arc = cornerArc(this.pen(x1, y1), x1, y1, x2, y2, radius)
    if (arc) this.ellipse(...arc)
    else this.add(x1, y1)
  }

  /** Follows a step, and says whether it belongs to the path. */
  follow({ type, values: v }: Step): boolean {
    switch (type) {
      case 'moveTo': case 'lineTo':
        this.add(v.x, v.y)
        return true
      case 'rect': case 'roundRect':
        this.rect(v.x, v.y, v.width, v.height)
        return true
      case 'arc':
        this.ellipse(v.x, v.y, v.radius, v.radius, 0, v.startAngle, v.endAngle, v.anticlockwise)
        return true
      case 'ellipse':
        this.ellipse(v.x, v.y, v.radiusX, v.radiusY, v.rotation, v.startAngle, v.endAngle, v.anticlockwise)
        return true
      case 'arcTo':
        this.arcTo(v.x1, v.y1, v.x2, v.y2, v.radius)
        return true
      case 'quadraticCurveTo':
        this.quadratic(v.cpx, v.cpy, v.x, v.y)
        return true
      case 'bezierCurveTo':
        this.cubic(v.cp1x, v.cp1y, v.cp2x, v.cp2y, v.x, v.y)
        return true
      default:
        return type === 'closePath'
    }
  }
}
