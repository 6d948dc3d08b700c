import type { Alignment } from '../flex/item'
import type { Point } from '../geometry/units'
import type { ShapeId } from '../list/instructions'
import type { Gradient, Pattern } from '../table/styles'

/** A number, or its digits, as a static attribute gives them. */
export type Length = number | string

/** A CSS colour or gradient, or a gradient or a pattern as a list has them. */
export type ShapeStyle = string | Gradient | Pattern

/** How a child of a `<CanvasBox>` is laid out, as in CSS. A length there may be a percentage, such as `'50%'`. */
export interface ItemProps {
  width?: Length
  height?: Length
  minWidth?: Length
  maxWidth?: Length
  minHeight?: Length
  maxHeight?: Length
  /** One for all sides, or a list in the order of CSS. `'auto'` takes the free room. */
  margin?: Length | readonly Length[]
  /** A lower one is laid out earlier. Shapes are still painted in the template's order. Default: 0. */
  order?: Length
  flexGrow?: Length
  flexShrink?: Length
  flexBasis?: Length
  alignSelf?: Alignment | 'auto'
  /** `absolute` takes it out of the flow, to be placed by `top`, `right`, `bottom` and `left`. */
  position?: 'relative' | 'absolute'
  top?: Length
  right?: Length
  bottom?: Length
  left?: Length
}

export interface ShapeProps extends ItemProps {
  /** In the units of the group around the shape. Default: 0. */
  x?: Length
  /** In the units of the group around the shape. Default: 0. */
  y?: Length
  /** In radians, about `x, y`. */
  rotation?: Length
  /** About `x, y`. */
  scale?: Length | Point
  /** From 0 to 1. It multiplies with that of the groups around the shape. */
  opacity?: Length
  /** What the renderer's `shapeClick`, `shapeEnter`, `shapeLeave` and `hitTest()` report. */
  id?: ShapeId
  /** A CSS cursor, shown while the pointer is on the shape. */
  cursor?: string
  /**
   * Drags by mouse or touch. With a v-model, only the bound axes move.
   *
   * @example
   * <CanvasCircle v-model:x="knob.x" v-model:y="knob.y" :radius="16" draggable />
   */
  draggable?: boolean
  /** Makes a shape with a click or keydown listener a button for the keyboard and for screen readers. */
  label?: string
  /**
   * In the drawing's units, whatever the transform.
   *
   * @example
   * :shadow="{ color: '#0006', blur: 12, y: 4 }"
   */
  shadow?: { color?: string, blur?: number, x?: number, y?: number }
  /** As `globalCompositeOperation`, such as `multiply`. */
  blendMode?: GlobalCompositeOperation | 'normal'
  /** CSS filter functions, such as `blur(4px)`. */
  filter?: string
  /**
   * Eases numbers and colours to their new values, in so many milliseconds. `easing` is as in CSS; default: `ease`.
   *
   * @example
   * :transition="{ duration: 300, easing: 'ease-out' }"
   */
  transition?: Length | { duration: number, easing?: string }
}

export interface PaintedProps extends ShapeProps {
  /**
   * A CSS colour, a gradient or a pattern. A shape with neither a fill nor a stroke is black.
   *
   * @example
   * fill="var(--ink, teal)"
   * fill="linear-gradient(to right, gold, tomato)"
   */
  fill?: ShapeStyle
  /** A CSS colour, a gradient or a pattern. */
  stroke?: ShapeStyle
  /** Default: 1. */
  lineWidth?: Length
  lineCap?: 'butt' | 'round' | 'square'
  lineJoin?: 'miter' | 'round' | 'bevel'
  /**
   * The lengths of dashes and gaps, in turn.
   *
   * @example
   * :line-dash="[6, 3]"
   */
  lineDash?: readonly number[]
}

/** A bare attribute arrives as ''. */
export const isOn = (flag: unknown): boolean => flag === '' || (!!flag && flag !== 'false')

/** Whether a shape has a listener, a cursor or the like, and so is a target for the pointer. */
export function listens(props: ShapeProps): boolean {
  for (const key in props) {
    if (key === 'cursor' || key === 'draggable' || (key.startsWith('on') && !key.startsWith('onVnode'))) return true
  }
  return false
}
