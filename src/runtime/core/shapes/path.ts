import { boundsOfPath } from '../hit/regions'
import type { ShapeKind } from './kind'
import { paint } from './paint'
import type { PaintedProps } from './props'

export interface PathProps extends PaintedProps {
  /** SVG path data, as in the `d` attribute of a `<path>`. */
  path: string
  /**
   * How to decide what is inside a path that crosses itself.
   *
   * @default 'nonzero'
   */
  fillRule?: 'nonzero' | 'evenodd'
}

export const path: ShapeKind<PathProps> = {
  name: 'CanvasPath',
  hasOwnUnits: true,
  describe(list, props) {
    const data = props.path ?? ''
    paint(list, props, {
      filling: { type: 'fill', path: data, fillRule: props.fillRule },
      stroking: { type: 'stroke', path: data },
      bounds: () => boundsOfPath(String(data)),
    })
  },
}
