import { project, scaling } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import { toPixelCount } from '../../../core/geometry/units'
import type { Bounds, Point, Size } from '../../../core/geometry/units'

/** As Skia takes a rectangle. */
export type Rect = [left: number, top: number, right: number, bottom: number]

export const toRect = ({ x, y, width, height }: Bounds): Rect =>
  [Math.min(x, x + width), Math.min(y, y + height), Math.max(x, x + width), Math.max(y, y + height)]

export const outset = ([left, top, right, bottom]: Rect, margin: number): Rect =>
  [left - margin, top - margin, right + margin, bottom + margin]

export const areaOf = ([left, top, right, bottom]: Rect): number =>
  Math.max(0, right - left) * Math.max(0, bottom - top) || 0

export const intersect = (one: Rect, other: Rect): Rect =>
  [Math.max(one[0], other[0]), Math.max(one[1], other[1]), Math.min(one[2], other[2]), Math.min(one[3], other[3])]

export const within = (rect: Rect, { width, height }: Size): Rect => intersect(rect, [0, 0, width, height])

export const union = (one: Rect, other: Rect): Rect =>
  [Math.min(one[0], other[0]), Math.min(one[1], other[1]), Math.max(one[2], other[2]), Math.max(one[3], other[3])]

/** An edge that misses a whole pixel by rounding alone stays there. */
export const roundOut = ([left, top, right, bottom]: Rect): Rect =>
  [Math.floor(left + 1e-3), Math.floor(top + 1e-3), Math.ceil(right - 1e-3), Math.ceil(bottom - 1e-3)]

export const sizeOf = ([left, top, right, bottom]: Rect): Size => ({ width: right - left, height: bottom - top })

export function rectAround(points: Iterable<Point>): Rect {
  const rect: Rect = [Infinity, Infinity, -Infinity, -Infinity]
  for (const { x, y } of points) {
    rect[0] = Math.min(rect[0], x)
    rect[1] = Math.min(rect[1], y)
    rect[2] = Math.max(rect[2], x)
    rect[3] = Math.max(rect[3], y)
  }
  return rect
}

export function projectRect(matrix: Matrix, [left, top, right, bottom]: Rect): Rect {
  const corners = [{ x: left, y: top }, { x: right, y: top }, { x: right, y: bottom }, { x: left, y: bottom }]
  return rectAround(corners.map(corner => project(matrix, corner)))
}

/** The whole pixels for a size at a scale, and the matrix that lays it exactly on them. */
export function pixelGrid({ width, height }: Size, scale: number): { size: Size, matrix: Matrix } {
  const size = { width: toPixelCount(width, scale), height: toPixelCount(height, scale) }
  return { size, matrix: scaling(size.width / width, size.height / height) }
}

/** The most by which a matrix stretches either axis. */
export const stretchOf = ({ a, b, c, d }: Matrix): number => Math.max(Math.hypot(a, b), Math.hypot(c, d))

export const toSkia = ({ a, b, c, d, e, f }: Matrix): number[] => [a, c, e, b, d, f, 0, 0, 1]
