import { TURN } from '../geometry/arcs'
import type { ShapeKind, ShapeList } from './kind'
import { paintPath } from './paint'
import type { Length, PaintedProps } from './props'

export interface ArcProps extends PaintedProps {
  /** The outer radius. */
  radius: Length
  /** The radius of the hole, which makes the shape a ring or a part of one. */
  innerRadius?: Length
  /**
   * Where the arc starts, in radians clockwise from three o'clock.
   *
   * @default 0
   */
  startAngle?: Length
  /** Where the arc ends, in radians clockwise from three o'clock. By default a full turn after `startAngle`. */
  endAngle?: Length
}

/** With only a stroke it is a bare arc. With a fill it is a wedge, and with an inner radius a part of a ring. */
function describe(list: ShapeList, props: ArcProps, x: number, y: number): void {
  const { radius, innerRadius, fill, stroke } = props
  const startAngle = Number(props.startAngle ?? 0)
  const endAngle = Number(props.endAngle ?? startAngle + TURN)
  const isWhole = endAngle - startAngle >= TURN
  const segments: ShapeList = [{ type: 'arc', x, y, radius, startAngle, endAngle }]
  const isBare = !!stroke && !fill && innerRadius === undefined
  if (Number(innerRadius) > 0) {
    // A whole ring has no edge from its outside to its inside.
    const inner = { x: x + Number(innerRadius) * Math.cos(endAngle), y: y + Number(innerRadius) * Math.sin(endAngle) }
    if (isWhole) segments.push({ type: 'closePath' }, { type: 'moveTo', ...inner })
    const backwards = { startAngle: endAngle, endAngle: startAngle, anticlockwise: true }
    segments.push({ type: 'arc', x, y, radius: innerRadius, ...backwards })
  }
  else if (!isWhole && !isBare) {
    segments.push({ type: 'lineTo', x, y })
  }
  paintPath(list, props, isBare && !isWhole ? segments : [...segments, { type: 'closePath' }])
}

export const arc: ShapeKind<ArcProps> = { name: 'CanvasArc', describe }
