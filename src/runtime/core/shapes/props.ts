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
  /** The width. On a `<CanvasBox>` or its child, it may be a percentage such as `'50%'`. */
  width?: Length
  /** The height. On a `<CanvasBox>` or its child, it may be a percentage such as `'50%'`. */
  height?: Length
  /** On a `<CanvasBox>` or its child: as CSS `min-width`. Set it to 0 to let a child shrink below its content. */
  minWidth?: Length
  /** On a `<CanvasBox>` or its child: as CSS `max-width`. */
  maxWidth?: Length
  /** On a `<CanvasBox>` or its child: as CSS `min-height`. Set it to 0 to let a child shrink below its content. */
  minHeight?: Length
  /** On a `<CanvasBox>` or its child: as CSS `max-height`. */
  maxHeight?: Length
  /** In a `<CanvasBox>`: one margin for all sides, or an array in CSS order. `'auto'` takes the free space. */
  margin?: Length | readonly Length[]
  /**
   * In a `<CanvasBox>`: lower values are placed first. It does not change which shape is drawn on top.
   *
   * @default 0
   */
  order?: Length
  /**
   * In a `<CanvasBox>`: this child's share of the free space, as CSS `flex-grow`.
   *
   * @default 0
   */
  flexGrow?: Length
  /** In a `<CanvasBox>`: how much this child shrinks when there is too little space, as CSS `flex-shrink`. */
  flexShrink?: Length
  /** In a `<CanvasBox>`: this child's size before it grows or shrinks, as CSS `flex-basis`. */
  flexBasis?: Length
  /**
   * In a `<CanvasBox>`: overrides the box's `alignItems` for this child.
   *
   * @default 'auto'
   */
  alignSelf?: Alignment | 'auto'
  /** In a `<CanvasBox>`: `'absolute'` takes it out of the layout. Place it with `top`, `right`, `bottom` and `left`. */
  position?: 'relative' | 'absolute'
  /** With `position="absolute"`: the distance from the top edge of the parent `<CanvasBox>`. */
  top?: Length
  /** With `position="absolute"`: the distance from the right edge of the parent `<CanvasBox>`. */
  right?: Length
  /** With `position="absolute"`: the distance from the bottom edge of the parent `<CanvasBox>`. */
  bottom?: Length
  /** With `position="absolute"`: the distance from the left edge of the parent `<CanvasBox>`. */
  left?: Length
}

export interface ShapeProps extends ItemProps {
  /**
   * The horizontal position in the parent group or the canvas. In a `<CanvasBox>`, an offset from the layout.
   *
   * @default 0
   */
  x?: Length
  /**
   * The vertical position in the parent group or the canvas. In a `<CanvasBox>`, an offset from the layout.
   *
   * @default 0
   */
  y?: Length
  /**
   * The clockwise rotation around `x, y`, in radians.
   *
   * @default 0
   */
  rotation?: Length
  /**
   * Scales the shape around `x, y`: one factor, or `{ x, y }`.
   *
   * @default 1
   */
  scale?: Length | Point
  /**
   * From 0 to 1. It is multiplied by the opacity of the parent groups.
   *
   * @default 1
   */
  opacity?: Length
  /** Identifies the shape in the renderer's `shapeClick`, `shapeEnter`, `shapeLeave` and `hitTest()`. */
  id?: ShapeId
  /** The CSS cursor while the pointer is over the shape. */
  cursor?: string
  /**
   * Lets the user drag the shape by mouse or touch. With `v-model:x` or `v-model:y`, it moves only along the bound
   * axes. With neither, it keeps its position itself.
   *
   * @example
   * <CanvasCircle v-model:x="knob.x" v-model:y="knob.y" :radius="16" draggable />
   */
  draggable?: boolean
  /** Together with a `click` or `keydown` listener, makes the shape a button for the keyboard and screen readers. */
  label?: string
  /**
   * A drop shadow. Its lengths are in the drawing's units, and are not affected by `scale` or `rotation`.
   *
   * @example
   * :shadow="{ color: '#0006', blur: 12, y: 4 }"
   */
  shadow?: {
    /** The shadow's CSS colour. */
    color?: string
    /** How much the shadow is blurred, as `shadowBlur`. */
    blur?: number
    /** The shadow's offset to the right. */
    x?: number
    /** The shadow's offset downwards. */
    y?: number
  }
  /** How the shape blends with what is behind it, as `globalCompositeOperation`, such as `'multiply'`. */
  blendMode?: GlobalCompositeOperation | 'normal'
  /** CSS filter functions, such as `blur(4px)`. */
  filter?: string
  /**
   * Animates changes to the shape's numbers and colours. A duration in milliseconds, or `{ duration, easing }`.
   *
   * @example
   * :transition="{ duration: 300, easing: 'ease-out' }"
   */
  transition?: Length | {
    /** The animation's length in milliseconds. */
    duration: number
    /**
     * A CSS easing function.
     *
     * @default 'ease'
     */
    easing?: string
  }
}

export interface PaintedProps extends ShapeProps {
  /**
   * The inside's CSS colour, gradient or pattern. A shape with no fill and no stroke is black.
   *
   * @example
   * fill="var(--ink, teal)"
   * fill="linear-gradient(to right, gold, tomato)"
   */
  fill?: ShapeStyle
  /** The outline's CSS colour, gradient or pattern. */
  stroke?: ShapeStyle
  /**
   * The stroke's width.
   *
   * @default 1
   */
  lineWidth?: Length
  /**
   * The shape of the stroke's ends.
   *
   * @default 'butt'
   */
  lineCap?: 'butt' | 'round' | 'square'
  /**
   * The shape of the stroke's corners.
   *
   * @default 'miter'
   */
  lineJoin?: 'miter' | 'round' | 'bevel'
  /**
   * Makes the stroke dashed: the lengths of dashes and gaps, alternating.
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
