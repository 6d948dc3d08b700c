import type { Alignment, Justification } from '../flex/item'
import type { ShapeKind } from './kind'
import { clipTo } from './paint'
import { isOn, listens } from './props'
import type { Length } from './props'
import { rect } from './rect'
import type { RectProps } from './rect'

export interface BoxProps extends RectProps {
  /**
   * The direction in which the children are placed, as CSS `flex-direction`.
   *
   * @default 'row'
   */
  flexDirection?: 'row' | 'column' | 'row-reverse' | 'column-reverse'
  /**
   * Whether the children wrap onto more lines, as CSS `flex-wrap`.
   *
   * @default 'nowrap'
   */
  flexWrap?: 'nowrap' | 'wrap' | 'wrap-reverse'
  /**
   * How the children are spread along `flexDirection`, as CSS `justify-content`.
   *
   * @default 'flex-start'
   */
  justifyContent?: Justification
  /**
   * How the children are aligned across `flexDirection`, as CSS `align-items`.
   *
   * @default 'stretch'
   */
  alignItems?: Alignment
  /**
   * How the lines of a wrapping box are spread, as CSS `align-content`.
   *
   * @default 'stretch'
   */
  alignContent?: Justification
  /** The space between children: one value, or `[between rows, between columns]`. */
  gap?: Length | readonly Length[]
  /** The space inside the box's edges: one value for all sides, or an array in CSS order. */
  padding?: Length | readonly Length[]
  /** Hides what overflows the box, including at its rounded corners. */
  clip?: boolean
}

export const box: ShapeKind<BoxProps> = {
  name: 'CanvasBox',
  hasOwnUnits: true,
  holds: 'shapes',
  describe(list, props) {
    const { width, height, radius, fill, stroke, shadow } = props
    // A line's style is not for the children.
    list.push({ type: 'save' })
    if (fill || stroke) rect.describe(list, props, 0, 0)
    else if ('id' in props || listens(props)) rect.describe(list, { ...props, fill: '#0000' }, 0, 0)
    list.push({ type: 'restore' })
    // Unlike a group's, a box's shadow is its own.
    if (shadow) list.push({ type: 'shadowColor', value: '#0000' })
    if (isOn(props.clip)) list.push(...clipTo({ x: 0, y: 0, width, height, radii: radius }))
  },
}
