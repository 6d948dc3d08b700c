import type { Bounds, Point } from './units'

export type Radius = number | Partial<Point>

/** A quarter of an ellipse, which rounds off `tip`. */
export interface Corner {
  from: Point
  tip: Point
  to: Point
}

const toRadii = (radius: Radius): Point =>
  typeof radius === 'object' ? { x: radius.x ?? 0, y: radius.y ?? 0 } : { x: radius, y: radius }

/** The corners of a `roundRect()` in the order of its outline, which starts where the last one ends. */
export function cornersOf({ x, y, width, height }: Bounds, radii: Radius | Radius[]): [Corner, Corner, Corner, Corner] {
  const given = [radii].flat().map(toRadii)
  const [topLeft = toRadii(0), topRight = topLeft, bottomRight = topLeft, bottomLeft = topRight] = given
  const roomOnSides = [
    width / (topLeft.x + topRight.x),
    width / (bottomRight.x + bottomLeft.x),
    height / (topLeft.y + bottomLeft.y),
    height / (topRight.y + bottomRight.y),
  ]
  // Corners that would overlap all shrink by one factor.
  const fit = Math.min(1, ...roomOnSides.map(room => Math.abs(room) || 1))

  function corner(radius: Point, isRight: boolean, isBottom: boolean): Corner {
    const tip = { x: isRight ? x + width : x, y: isBottom ? y + height : y }
    const across = { x: tip.x + radius.x * fit * Math.sign(isRight ? -width : width), y: tip.y }
    const down = { x: tip.x, y: tip.y + radius.y * fit * Math.sign(isBottom ? -height : height) }
    return isRight === isBottom ? { from: down, tip, to: across } : { from: across, tip, to: down }
  }

  return [
    corner(topRight, true, false),
    corner(bottomRight, true, true),
    corner(bottomLeft, false, true),
    corner(topLeft, false, false),
  ]
}
