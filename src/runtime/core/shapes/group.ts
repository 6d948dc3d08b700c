import type { Point, Size } from '../geometry/units'
import type { ShapeKind } from './kind'
import { clipTo } from './paint'
import type { ShapeProps } from './props'

export interface GroupProps extends ShapeProps {
  /** Hides everything outside a rectangle or SVG path data, in the group's own coordinates. */
  clip?: string | (Partial<Point> & Size & {
    /** The radius of the rectangle's corners. */
    radius?: number
  })
  /**
   * Draws the group as one layer, so that its opacity, shadow, filter and blend mode apply to the whole and not to each
   * shape separately.
   */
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
