// The rounded rectangles of a box.
import type { Bounds, Point } from '../../../core/geometry/units'
import { lengthAt } from '../css/numbers'
import type { Sides } from '../layout/box'
import { inset } from '../layout/fragments'
import type { Fragment } from '../layout/fragments'
import { CORNERS } from '../style/readers'

export interface Outline extends Bounds {
  /** From the top left, clockwise. */
  radii: Point[]
}

export type Area = 'border-box' | 'padding-box' | 'content-box'

const isLeft = (corner: number): boolean => corner === 0 || corner === 3

/** Edges go to whole pixels, as a browser paints them. */
export function snapped({ x, y, width, height }: Bounds): Bounds {
  const [left, top] = [Math.round(x), Math.round(y)]
  return { x: left, y: top, width: Math.round(x + width) - left, height: Math.round(y + height) - top }
}

/** Corners that would overlap all shrink by one factor. */
function fitted(bounds: Bounds, radii: Point[]): Outline {
  const [a, b, c, d] = radii as [Point, Point, Point, Point]
  const { width, height } = bounds
  const rooms = [width / (a.x + b.x), width / (c.x + d.x), height / (a.y + d.y), height / (b.y + c.y)]
  const fit = Math.min(1, ...rooms.filter(room => !Number.isNaN(room)))
  return { ...bounds, radii: radii.map(({ x, y }) => x > 0 && y > 0 ? { x: x * fit, y: y * fit } : { x: 0, y: 0 }) }
}

export function shrunk(outline: Outline, sides: Sides): Outline {
  return fitted(inset(outline, sides), outline.radii.map(({ x, y }, corner) => ({
    x: Math.max(0, x - sides[0][isLeft(corner) ? 0 : 1]),
    y: Math.max(0, y - sides[1][corner < 2 ? 0 : 1]),
  })))
}

/** As for a shadow's spread: a small radius grows less, and a square corner stays one. */
export function grown(outline: Outline, by: number): Outline {
  const sides: Sides = [[-by, -by], [-by, -by]]
  if (by <= 0) return shrunk(outline, sides)
  const grow = (radius: number): number => radius + by * (radius < by ? 1 + (radius / by - 1) ** 3 : 1)
  return fitted(inset(outline, sides), outline.radii.map(({ x, y }) => ({ x: grow(x), y: grow(y) })))
}

export function outlineOf(fragment: Fragment, area: Area = 'border-box'): Outline {
  const { style, ends, width, height } = fragment
  const outer = fitted(snapped(fragment), CORNERS.map((name, corner) => {
    const [x, y] = ends[isLeft(corner) ? 0 : 1] ? style[`border-${name}-radius`] : [0, 0]
    return { x: lengthAt(x, width), y: lengthAt(y, height) }
  }))
  if (area === 'border-box') return outer
  const sides = area === 'padding-box' ? fragment.border : fragment.edges
  return { ...shrunk(outer, sides), ...snapped(inset(fragment, sides)) }
}

export const isRounded = ({ radii }: Outline): boolean => radii.some(({ x }) => x > 0)

const short = (amount: number): number => Math.round(amount * 1000) / 1000

export const pathOfPolygon = (points: Point[]): string =>
  `M${points.map(({ x, y }) => `${short(x)} ${short(y)}`).join('L')}Z`

const SQUARE = { x: 0, y: 0 }

function toCorner(radius: Point, from: Point, to: Point): string {
  const line = `L${short(from.x)} ${short(from.y)}`
  return radius.x ? `${line}A${short(radius.x)} ${short(radius.y)} 0 0 1 ${short(to.x)} ${short(to.y)}` : line
}

/** As SVG's path data, clockwise from the end of the top left corner. */
export function pathOf({ x, y, width, height, radii = [] }: Bounds & Partial<Outline>): string {
  const [right, bottom] = [x + width, y + height]
  const [topLeft = SQUARE, topRight = SQUARE, bottomRight = SQUARE, bottomLeft = SQUARE] = radii
  return [
    `M${short(x + topLeft.x)} ${short(y)}`,
    toCorner(topRight, { x: right - topRight.x, y }, { x: right, y: y + topRight.y }),
    toCorner(bottomRight, { x: right, y: bottom - bottomRight.y }, { x: right - bottomRight.x, y: bottom }),
    toCorner(bottomLeft, { x: x + bottomLeft.x, y: bottom }, { x, y: bottom - bottomLeft.y }),
    toCorner(topLeft, { x, y: y + topLeft.y }, { x: x + topLeft.x, y }),
    'Z',
  ].join('')
}
