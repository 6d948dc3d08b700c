import { sweepOf, TURN } from '../geometry/arcs'
import type { Arc } from '../geometry/arcs'
import { cornerArc } from '../geometry/corner'
import { cornersOf } from '../geometry/round-rect'
import type { Radius } from '../geometry/round-rect'
import type { Point } from '../geometry/units'
import { cannotRecord } from './values'

/** A Path2D that keeps its shape as SVG path data, since a real one never gives it back. */
export class RecordedPath {
  data: string
  #pen?: Point
  #start?: Point

  constructor(from: string | object = '') {
    this.data = typeof from === 'string' ? from : dataOf(from)
    this.#continueFrom(from)
  }

  #continueFrom(path: string | object): void {
    if (!(path instanceof RecordedPath)) return
    this.#pen = path.#pen
    this.#start = path.#start
  }

  #write(command: string, ...numbers: number[]): void {
    if (!numbers.every(value => Number.isFinite(+value))) return
    if (!this.data && command !== 'M') this.#write('M', numbers[0]!, numbers[1]!)
    this.data += command + numbers.join(' ')
    this.#pen = { x: +numbers.at(-2)!, y: +numbers.at(-1)! }
    if (command === 'M') this.#start = this.#pen
  }

  moveTo(x: number, y: number): void {
    this.#write('M', x, y)
  }

  lineTo(x: number, y: number): void {
    this.#write('L', x, y)
  }

  quadraticCurveTo(cpx: number, cpy: number, x: number, y: number): void {
    this.#write('Q', cpx, cpy, x, y)
  }

  bezierCurveTo(cp1x: number, cp1y: number, cp2x: number, cp2y: number, x: number, y: number): void {
    this.#write('C', cp1x, cp1y, cp2x, cp2y, x, y)
  }

  closePath(): void {
    if (this.data) this.data += 'Z'
    this.#pen = this.#start
  }

  ellipse(...[x, y, radiusX, radiusY, rotation, start, end, anticlockwise]: Arc): void {
    const at = (angle: number): [number, number] => {
      const u = radiusX * Math.cos(angle)
      const v = radiusY * Math.sin(angle)
      return [x + u * Math.cos(rotation) - v * Math.sin(rotation), y + u * Math.sin(rotation) + v * Math.cos(rotation)]
    }
    const sweep = sweepOf(start, end, anticlockwise)
    // In quarters at most: from its end points alone, a larger arc's centre is imprecise.
    const parts = Math.ceil(sweep / TURN * 4)
    this.#write(this.data ? 'L' : 'M', ...at(start))
    for (let part = 1; part <= parts; part++) {
      const turned = Math.min(sweep, part * TURN / 4)
      const to = at(anticlockwise ? start - turned : start + turned)
      this.#write('A', radiusX, radiusY, rotation / TURN * 360, 0, anticlockwise ? 0 : 1, ...to)
    }
  }

  arc(x: number, y: number, radius: number, start: number, end: number, anticlockwise?: boolean): void {
    this.ellipse(x, y, radius, radius, 0, start, end, anticlockwise)
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    if (this.data && !this.#pen) {
      cannotRecord('arcTo() straight after SVG path data', 'its current point is unknown. Call moveTo() first')
    }
    const arc = this.#pen && cornerArc(this.#pen, x1, y1, x2, y2, radius)
    if (arc) this.ellipse(...arc)
    else this.lineTo(x1, y1)
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.roundRect(x, y, width, height)
  }

  roundRect(x: number, y: number, width: number, height: number, radii: Radius | Radius[] = 0): void {
    if (!Number.isFinite(x + y + width + height)) return
    const corners = cornersOf({ x, y, width, height }, radii)
    this.moveTo(corners[3].to.x, corners[3].to.y)
    for (const { from, to } of corners) {
      this.lineTo(from.x, from.y)
      this.#write('A', Math.abs(to.x - from.x), Math.abs(to.y - from.y), 0, 0, width * height > 0 ? 1 : 0, to.x, to.y)
    }
    this.closePath()
    this.moveTo(x, y)
  }

  addPath(path: object, transform?: unknown): void {
    if (transform) cannotRecord('addPath() with a transform', 'path data has none. Transform the context instead')
    // Or a relative first move would start from this path's end.
    this.data += `M0 0${dataOf(path)}`
    this.#continueFrom(path)
  }
}

export function dataOf(path: object): string {
  if (path instanceof RecordedPath) return path.data
  cannotRecord(
    'A Path2D that was made outside the recording',
    'its shape cannot be read back. Make it inside, or pass SVG path data in its place',
  )
}
