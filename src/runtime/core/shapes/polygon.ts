import { TURN } from '../geometry/arcs'
import { clamp } from '../geometry/units'
import type { ShapeKind, ShapeList } from './kind'
import { paintPath } from './paint'
import type { Length, PaintedProps } from './props'

export interface PolygonProps extends PaintedProps {
  /** The number of sides, or of a star's points. The first corner is at the top. */
  sides: Length
  /** The distance from the centre to the corners. */
  radius: Length
  /** Makes a star: the distance from the centre to its inner corners. */
  innerRadius?: Length
}

/** With more it is a circle, and a card's prop must not make a list of any length. */
const MAX_SIDES = 1000

function describe(list: ShapeList, props: PolygonProps, x: number, y: number): void {
  const radii = props.innerRadius === undefined ? [props.radius] : [props.radius, props.innerRadius]
  const count = clamp(Math.round(Number(props.sides)), 0, MAX_SIDES) * radii.length
  const corners = Array.from({ length: count }, (_, index) => {
    const radius = Number(radii[index % radii.length])
    const angle = index / count * TURN
    return { type: 'lineTo', x: x + radius * Math.sin(angle), y: y - radius * Math.cos(angle) }
  })
  paintPath(list, props, [...corners, { type: 'closePath' }])
}

export const polygon: ShapeKind<PolygonProps> = { name: 'CanvasPolygon', describe }
