import type { Alignment, Justification } from '../../core/flex/item'
import type { Bounds, Point } from '../../core/geometry/units'
import type { ShapeId } from '../../core/list/instructions'
import type { Gradient, Pattern } from '../../core/table/styles'
import type { CanvasShapeEvent } from '../types'

/** A number, or its digits, as a static attribute gives them. */
type Length = number | string

/** A CSS colour, a gradient or a pattern. */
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

export interface GroupProps extends ShapeProps {
  /** A box with optional round corners, or SVG path data, in the group's own units. */
  clip?: string | (Partial<Point> & Omit<Bounds, keyof Point> & { radius?: number })
}

export interface RectProps extends PaintedProps {
  /** Of the corners: one for all, or one to four. */
  radius?: Length | readonly number[]
}

export interface CircleProps extends PaintedProps {
  radius: Length
}

export interface EllipseProps extends PaintedProps {
  radiusX: Length
  radiusY: Length
}

export interface LineProps extends PaintedProps {
  /** `[x1, y1, x2, y2, ...]`, or a list of pairs or points. */
  points: readonly number[] | readonly (readonly number[] | Point)[]
  /** Joins the last point to the first. */
  closed?: boolean
  /** Bends the line into a curve through its points. 0.5 is a natural one. Default: 0. */
  tension?: Length
  arrow?: 'start' | 'end' | 'both'
}

export interface ArcProps extends PaintedProps {
  radius: Length
  /** Makes a ring, or a part of one. */
  innerRadius?: Length
  /** In radians, clockwise from three o'clock. Default: 0. */
  startAngle?: Length
  /** Default: a whole turn from the start. */
  endAngle?: Length
}

export interface PolygonProps extends PaintedProps {
  /** Or the points of a star. The first is at the top. */
  sides: Length
  radius: Length
  /** Makes a star. */
  innerRadius?: Length
}

export interface PathProps extends PaintedProps {
  /** SVG path data. */
  path: string
  fillRule?: 'nonzero' | 'evenodd'
}

export interface SpanProps {
  /** As in CSS. */
  font?: string
  /** A CSS colour. */
  fill?: string
  /** A number, or a CSS length such as `-0.02em`. */
  letterSpacing?: Length
  decoration?: 'none' | 'underline' | 'line-through'
}

export interface BoxProps extends RectProps {
  flexDirection?: 'row' | 'column' | 'row-reverse' | 'column-reverse'
  flexWrap?: 'nowrap' | 'wrap' | 'wrap-reverse'
  justifyContent?: Justification
  alignItems?: Alignment
  /** One for both axes, or that between rows and that between columns. */
  gap?: Length | readonly Length[]
  /** One for all sides, or a list in the order of CSS. */
  padding?: Length | readonly Length[]
  /** Cuts off what overflows, along the round corners. */
  clip?: boolean
}

export interface TextProps extends PaintedProps, Pick<SpanProps, 'letterSpacing' | 'decoration'> {
  /** Or give it in the slot, where parts of it may be `<CanvasSpan>`s. */
  text?: string | number
  direction?: 'ltr' | 'rtl'
  /** `keep-all` breaks Korean, Chinese and Japanese only at spaces and punctuation. */
  wordBreak?: 'normal' | 'keep-all'
  /** `balance` makes the lines about equally long. */
  textWrap?: 'wrap' | 'balance'
  /**
   * As in CSS. Default: `16px sans-serif`.
   *
   * @example
   * font="italic 700 32px Inter"
   */
  font?: string
  align?: 'start' | 'end' | 'left' | 'right' | 'center'
  /** Of text without a width. Default: `top`. */
  baseline?: 'alphabetic' | 'top' | 'hanging' | 'middle' | 'ideographic' | 'bottom'
  /** Makes the text wrap, as a `textBox`. */
  width?: Length
  /** Of wrapping text: lines that do not fit are cut, with an ellipsis. */
  height?: Length
  /** A multiple of the font size, up to 4; above that, a length. Default: 1.2. */
  lineHeight?: Length
  /** Further lines are cut, with an ellipsis. */
  maxLines?: Length
  /** Lets wrapping text shrink this far before it is cut. */
  minFontSize?: Length
  verticalAlign?: 'top' | 'middle' | 'bottom'
}

export interface ImageProps extends ShapeProps {
  /** A path in `public/`, an imported file, a `data:` URL, or a URL on one of `canvas.imageHosts`. */
  src: string
  /** Of the corners: one for all, or one to four. */
  radius?: Length | readonly number[]
  /** The part of the image to show, in its own pixels. */
  crop?: Bounds
  /** As CSS's `object-fit`. Default: `fill`. */
  fit?: 'fill' | 'cover' | 'contain'
}

export interface PropsByShape {
  CanvasGroup: GroupProps
  CanvasRect: RectProps
  CanvasCircle: CircleProps
  CanvasEllipse: EllipseProps
  CanvasLine: LineProps
  CanvasPath: PathProps
  CanvasText: TextProps
  CanvasSpan: SpanProps
  CanvasImage: ImageProps
  CanvasBox: BoxProps
  CanvasArc: ArcProps
  CanvasPolygon: PolygonProps
}

export type ShapeName = keyof PropsByShape

export const SHAPE_EVENTS = [
  'click', 'dblclick', 'contextmenu', 'wheel', 'keydown',
  'pointerdown', 'pointerup', 'pointermove', 'pointerenter', 'pointerleave',
  'dragstart', 'drag', 'dragend', 'dragenter', 'dragleave', 'drop',
  // What Vue makes of @click.middle.
  'mouseup',
] as const
export type ShapeEventName = typeof SHAPE_EVENTS[number]

export type ShapeEmits
  = & Record<ShapeEventName, (event: CanvasShapeEvent) => void>
    & Record<'update:x' | 'update:y', (value: number) => void>

/** A bare attribute arrives as ''. */
export const isOn = (flag: unknown): boolean => flag === '' || (!!flag && flag !== 'false')
