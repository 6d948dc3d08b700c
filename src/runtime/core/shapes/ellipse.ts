import { TURN } from '../geometry/arcs'
import type { ShapeKind } from './kind'
import { paintPath } from './paint'
import type { Length, PaintedProps } from './props'

export interface EllipseProps extends PaintedProps {
  /** The horizontal radius. */
  radiusX: Length
  /** The vertical radius. */
  radiusY: Length
}

export const ellipse: ShapeKind<EllipseProps> = {
  name: 'CanvasEllipse',
  describe(list, props, x, y) {
    const { radiusX, radiusY } = props
    const outline = { type: 'ellipse', x, y, radiusX, radiusY, rotation: 0, startAngle: 0, endAngle: TURN }
    paintPath(list, props, [outline, { type: 'closePath' }])
  },
}
