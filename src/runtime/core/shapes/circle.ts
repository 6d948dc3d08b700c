import { TURN } from '../geometry/arcs'
import type { ShapeKind } from './kind'
import { paintPath } from './paint'
import type { Length, PaintedProps } from './props'

export interface CircleProps extends PaintedProps {
  /** The distance from the centre to the edge. */
  radius: Length
}

export const circle: ShapeKind<CircleProps> = {
  name: 'CanvasCircle',
  describe(list, props, x, y) {
    const outline = { type: 'arc', x, y, radius: props.radius, startAngle: 0, endAngle: TURN }
    paintPath(list, props, [outline, { type: 'closePath' }])
  },
}
