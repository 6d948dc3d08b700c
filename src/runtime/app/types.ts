import type { Bounds, Point } from '../core/geometry/units'
import type { ImageFormat, InstructionSource, ShapeId } from '../core/list/instructions'

/** `error`: the last paint left something out. The rest is drawn. */
export type CanvasStatus = 'pending' | 'ready' | 'error'

export interface CanvasRendererProps {
  width?: number | string
  height?: number | string
  drawInstructions?: InstructionSource | null
  /** The accessible name. */
  alt?: string
  /** `scale`: the parent's width at the same aspect ratio. `fill`: the parent's box. */
  sizing?: 'fixed' | 'scale' | 'fill'
  /** Device pixels per CSS pixel. Default: the screen's. */
  pixelRatio?: number
  /** `inline` puts the picture in the HTML, for private data. Default: `canvas.placeholder`. */
  placeholder?: 'url' | 'inline' | false
  /** `lazy` loads the placeholder, and paints, only near the viewport. */
  loading?: 'eager' | 'lazy'
  /** Makes this drawing the page's share image. */
  ogImage?: boolean | { alt?: string, format?: ImageFormat, scale?: number }
}

/** A shape at a point, in the drawing's units. */
export interface CanvasHit extends Point {
  id: ShapeId | undefined
  bounds: Bounds
}

export interface CanvasShapeEvent extends CanvasHit {
  event: MouseEvent
  /** Keeps the event from the groups around the shape, and from the renderer's `shapeClick`. */
  stopPropagation: () => void
  preventDefault: () => void
}

/** The shape under the pointer, or with the keyboard's focus. `bounds` is in CSS pixels within the overlay. */
export interface CanvasHover {
  id: ShapeId | undefined
  bounds: Bounds
}

/** In milliseconds. */
export interface CanvasTick {
  time: number
  delta: number
}
