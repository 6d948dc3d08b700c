import type { Alignment, Justification } from '../flex/item'
import type { ShapeKind } from './kind'
import { clipTo } from './paint'
import { isOn, listens } from './props'
import type { Length } from './props'
import { rect } from './rect'
import type { RectProps } from './rect'

export interface BoxProps extends RectProps {
  flexDirection?: 'row' | 'column' | 'row-reverse' | 'column-reverse'
  flexWrap?: 'nowrap' | 'wrap' | 'wrap-reverse'
  justifyContent?: Justification
  alignItems?: Alignment
  /** Where the lines of a box that wraps go. Default: `stretch`. */
  alignContent?: Justification
  /** One for both axes, or that between rows and that between columns. */
  gap?: Length | readonly Length[]
  /** One for all sides, or a list in the order of CSS. */
  padding?: Length | readonly Length[]
  /** Cuts off what overflows, along the round corners. */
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
