import type { Bounds } from '../geometry/units'
import { leavesState } from './compile'
import type { ShapeKind } from './kind'
import { paint, paintPath } from './paint'
import type { Length, PaintedProps } from './props'

export interface RectProps extends PaintedProps {
  /** The corners' radius: one number, or an array of one to four in CSS order. */
  radius?: Length | readonly number[]
}

export const rect: ShapeKind<RectProps> = {
  name: 'CanvasRect',
  describe(list, props, x, y) {
    const { width, height, radius } = props
    if (radius) return paintPath(list, props, [{ type: 'roundRect', x, y, width, height, radii: radius }])
    paint(list, props, {
      filling: { type: 'fillRect', x, y, width, height },
      stroking: { type: 'strokeRect', x, y, width, height },
      bounds: () => ({ x, y, width: Number(width), height: Number(height) }),
    })
  },
  plainBounds(props) {
    const { x = 0, y = 0, width, height, fill = '#000' } = props
    if (typeof fill !== 'string' || props.stroke || props.radius || leavesState(props)) return
    const bounds = { x, y, width, height }
    const { isFinite } = Number
    if (isFinite(x) && isFinite(y) && isFinite(width) && isFinite(height)) return bounds as Bounds
  },
}
