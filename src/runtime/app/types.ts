import type { Bounds, Point } from '../core/geometry/units'
import type { ImageFormat, InstructionSource, ShapeId } from '../core/list/instructions'

/** `pending`: not painted yet. `error`: the last paint left something out, and the rest is drawn. */
export type CanvasStatus = 'pending' | 'ready' | 'error'

export interface CanvasRendererProps {
  /** The drawing's width, in its own units. Default: 300. */
  width?: number | string
  /** The drawing's height, in its own units. Default: 150. */
  height?: number | string
  /**
   * The list to draw, or a function of the size that makes it. Edits in place are seen too.
   *
   * @example
   * :draw-instructions="[{ type: 'fillRect', x: 10, y: 10, width: 50, height: 50 }]"
   */
  drawInstructions?: InstructionSource | null
  /** The accessible name. */
  alt?: string
  /**
   * `fixed`, the default: one CSS pixel per unit. `scale`: the parent's width at the same aspect ratio.
   * `fill`: the parent's box, for which `width` and `height` are the server's guess.
   *
   * @example
   * <CanvasRenderer :width="1200" :height="630" sizing="scale" />
   */
  sizing?: 'fixed' | 'scale' | 'fill'
  /**
   * As on `<img>`: how wide the canvas is shown under `scale` and `fill`, so that the browser fetches a placeholder of
   * the right size. Default: the viewport's width.
   *
   * @example
   * sizes="(min-width: 800px) 720px, 100vw"
   */
  sizes?: string
  /** Device pixels per CSS pixel. Default: the screen's. */
  pixelRatio?: number
  /** `inline` puts the picture in the HTML, for private data. Default: `canvas.placeholder`. */
  placeholder?: 'url' | 'inline' | false
  /** `auto` is PNG where that is small, else WebP. Default: `canvas.placeholderFormat`. */
  placeholderFormat?: 'auto' | 'png' | 'webp'
  /** As on `<img>`. Make it `high` for the placeholder of a page's main picture. */
  fetchpriority?: 'high' | 'low' | 'auto'
  /** `lazy` loads the placeholder, and paints, only near the viewport. */
  loading?: 'eager' | 'lazy'
  /**
   * Makes this drawing the page's share image.
   *
   * @example
   * :og-image="{ alt: 'Sales by day', format: 'jpeg', scale: 2 }"
   */
  ogImage?: boolean | { alt?: string, format?: ImageFormat | 'auto', scale?: number }
}

/** The props that shape a placeholder. */
export type PlaceholderProps = Omit<CanvasRendererProps, 'drawInstructions' | 'width' | 'height'>

type SharedProps
  = 'alt' | 'sizing' | 'sizes' | 'placeholder' | 'placeholderFormat' | 'fetchpriority' | 'loading' | 'ogImage'

/** The props that `<CanvasSketch>` has whichever sketch it shows. */
export interface SketchFrameProps extends Pick<CanvasRendererProps, SharedProps> {
  /** In CSS pixels. Default: the sketch's. */
  width?: number | string
  /** In CSS pixels. Default: the sketch's. */
  height?: number | string
}

/**
 * A shape at a point, in the drawing's units.
 *
 * @example
 * const hit: CanvasHit | null = renderer.value.hitTest(120, 40)
 */
export interface CanvasHit extends Point {
  id: ShapeId | undefined
  bounds: Bounds
}

/**
 * What a shape's listeners get.
 *
 * @example
 * <CanvasCircle :radius="20" @click="({ x, y }: CanvasShapeEvent) => addMarker(x, y)" />
 */
export interface CanvasShapeEvent extends CanvasHit {
  /** The browser's own. For `keydown` it is a KeyboardEvent, and for `wheel` a WheelEvent. */
  event: MouseEvent
  /** In the events of a drag: the `id` of the shape that is dragged. */
  dragged?: ShapeId
  /** Keeps the event from the groups around the shape, and from the renderer's `shapeClick`. */
  stopPropagation: () => void
  preventDefault: () => void
}

export type ShapeEventName
  = | 'click' | 'dblclick' | 'contextmenu' | 'wheel' | 'keydown'
    | 'pointerdown' | 'pointerup' | 'pointermove' | 'pointerenter' | 'pointerleave'
    | 'dragstart' | 'drag' | 'dragend' | 'dragenter' | 'dragleave' | 'drop'
    // What Vue makes of @click.middle.
    | 'mouseup'

export type ShapeEmits
  = & Record<ShapeEventName, (event: CanvasShapeEvent) => void>
    & Record<'update:x' | 'update:y', (value: number) => void>

/**
 * The shape under the pointer, or with the keyboard's focus. `bounds` is in CSS pixels within the overlay.
 *
 * @example
 * <template #overlay="{ hovered }"><b v-if="hovered">{{ hovered.id }}</b></template>
 */
export interface CanvasHover {
  id: ShapeId | undefined
  bounds: Bounds
}

/**
 * @example
 * const png = await renderer.value.toBlob({ scale: 2 })
 */
export interface CanvasExportOptions {
  /** A media type. Default: `image/png`. */
  type?: string
  /** From 0 to 1, for JPEG and WebP. */
  quality?: number
  /** Pixels per unit of the drawing, whatever the screen. Default: as the canvas is shown. */
  scale?: number
  /** A part of the drawing, in its units. `content` is all that is painted, in view or not, at zoom 1. */
  region?: Bounds | 'content'
  /** A CSS colour to lie behind it. */
  background?: string
  /** One of `canvas.themes`. Default: the one in force. */
  theme?: string
}

/**
 * What `<CanvasHandles>` edits. `rotation` is in radians, about `x, y`.
 *
 * @example
 * const frame = ref<CanvasFrame>({ x: 20, y: 20, width: 120, height: 80, rotation: 0 })
 */
export interface CanvasFrame extends Bounds {
  rotation?: number
}

/**
 * One frame, in milliseconds.
 *
 * @example
 * <CanvasRenderer @tick="({ delta }: CanvasTick) => angle += delta / 1000" />
 */
export interface CanvasTick {
  time: number
  /** Since the tick before, and at most 250. */
  delta: number
}
