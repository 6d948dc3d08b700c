import type { Bounds, Point } from '../../core/geometry/units'
import type { ShapeId } from '../../core/list/instructions'
import type { Gradient, Pattern } from '../../core/table/styles'
import type { CanvasShapeEvent } from '../types'

/** A number, or its digits, as a static attribute gives them. */
type Length = number | string

/** A CSS colour, a gradient or a pattern. */
export type ShapeStyle = string | Gradient | Pattern

export interface ShapeProps {
  x?: Length
  y?: Length
  /** In radians, about `x, y`. */
  rotation?: Length
  /** About `x, y`. */
  scale?: Length | Point
  opacity?: Length
  /** What the renderer's `shapeClick`, `shapeEnter`, `shapeLeave` and `hitTest()` report. */
  id?: ShapeId
  /** A CSS cursor, shown while the pointer is on the shape. */
  cursor?: string
  draggable?: boolean
  /** Makes a shape with a click listener a button for the keyboard and for screen readers. */
  label?: string
}

export interface PaintedProps extends ShapeProps {
  fill?: ShapeStyle
  stroke?: ShapeStyle
  lineWidth?: Length
  lineCap?: 'butt' | 'round' | 'square'
  lineJoin?: 'miter' | 'round' | 'bevel'
  lineDash?: readonly number[]
}

export interface GroupProps extends ShapeProps {
  /** A box with optional round corners, or SVG path data, in the group's own units. */
  clip?: string | (Partial<Point> & Omit<Bounds, keyof Point> & { radius?: number })
}

export interface RectProps extends PaintedProps {
  width: Length
  height: Length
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
  closed?: boolean
}

export interface PathProps extends PaintedProps {
  /** SVG path data. */
  path: string
  fillRule?: 'nonzero' | 'evenodd'
}

export interface TextProps extends PaintedProps {
  text: string | number
  font?: string
  align?: 'start' | 'end' | 'left' | 'right' | 'center'
  /** Of text without a width. Default: `top`. */
  baseline?: 'alphabetic' | 'top' | 'hanging' | 'middle' | 'ideographic' | 'bottom'
  /** Makes the text wrap, as a `textBox`. */
  width?: Length
  height?: Length
  lineHeight?: Length
  maxLines?: Length
  minFontSize?: Length
  verticalAlign?: 'top' | 'middle' | 'bottom'
}

export interface ImageProps extends ShapeProps {
  src: string
  width?: Length
  height?: Length
  fit?: 'fill' | 'cover' | 'contain'
}

export const POINTER_EVENTS = ['click', 'pointerdown', 'pointerup', 'pointermove', 'pointerenter', 'pointerleave'] as const
export type PointerEventName = typeof POINTER_EVENTS[number]

export type ShapeEmits = { [Name in PointerEventName]: (event: CanvasShapeEvent) => void } & { [Name in 'update:x' | 'update:y']: (value: number) => void }

/** A bare attribute arrives as ''. */
export const isOn = (flag: unknown): boolean => flag === '' || (!!flag && flag !== 'false')
