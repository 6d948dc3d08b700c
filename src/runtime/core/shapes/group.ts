import type { Point, Size } from '../geometry/units'
import type { ShapeKind } from './kind'
import { clipTo } from './paint'
import type { ShapeProps } from './props'

export interface GroupProps extends ShapeProps {
  /** A box with optional round corners, or SVG path data, in the group's own units. */
  clip?: string | (Partial<Point> & Size & { radius?: number })
  /** Paints its shapes as one layer, to which its opacity, shadow, filter and blend mode apply. */
  isolate?: boolean
}

export const group: ShapeKind<GroupProps> = {
  name: 'CanvasGroup',
  hasOwnUnits: true,
  holds: 'shapes',
  describe(list, { clip }) {
    if (typeof clip === 'string') list.push({ type: 'clip', path: clip })
    else if (clip) list.push(...clipTo({ x: 0, y: 0, ...clip, radii: clip.radius }))
  },
}
