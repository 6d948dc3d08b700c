import { sweepOf, TURN } from '../geometry/arcs'
import type { Arc } from '../geometry/arcs'
import { IDENTITY, unproject } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import type { Point } from '../geometry/units'
import type { Step } from '../list/steps'

/** The box around a path, in the drawing's units. */
export class Outline {
  left = Infinity
  top = Infinity
  right = -Infinity
  bottom = -Infinity
  matrix: Matrix = IDENTITY
  #penX = Number.NaN
  #penY = Number.NaN

  add(x: number, y: number): void {
    const { a, b, c, d, e, f } = this.matrix
    const atX = a * x + c * y + e
    const atY = b * x + d * y + f
    this.#penX = atX
    this.#penY = atY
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
  pen(x: number, y: number): Point {
    return Number.isNaN(this.#penX) ? { x, y } : unproject(this.matrix, { x: this.#penX, y: this.#penY })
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

  /** Follows a step other than a curve, and says whether it belongs to the path. */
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
      default:
        return type === 'closePath'
    }
  }
}
