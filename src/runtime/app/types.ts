import type { Bounds, Point } from '../core/geometry/units'
import type { ImageFormat, InstructionSource, ShapeId } from '../core/list/instructions'

/** `'pending'` until the first draw. Then `'error'` if the last draw had an error, and otherwise `'ready'`. */
export type CanvasStatus = 'pending' | 'ready' | 'error'

/** The props of `<CanvasRenderer>`. */
export interface CanvasRendererProps {
  /**
   * The drawing's width. With `height`, it defines the units of all coordinates.
   *
   * @default 300
   */
  width?: number | string
  /**
   * The drawing's height. With `width`, it defines the units of all coordinates.
   *
   * @default 150
   */
  height?: number | string
  /**
   * Canvas 2D calls as JSON, or a function that gets `{ width, height }` and returns them. The canvas is redrawn when
   * you replace or mutate the list.
   *
   * @example
   * :draw-instructions="[{ type: 'fillRect', x: 10, y: 10, width: 50, height: 50 }]"
   */
  drawInstructions?: InstructionSource | null
  /** The canvas's name for screen readers. */
  alt?: string
  /**
   * `'fixed'`: one unit is one CSS pixel. `'scale'`: scales to the parent's width and keeps the aspect ratio. `'fill'`:
   * takes the parent's width and height, and the props are only the size that the server assumes.
   *
   * @default 'fixed'
   * @example
   * <CanvasRenderer :width="1200" :height="630" sizing="scale" />
   */
  sizing?: 'fixed' | 'scale' | 'fill'
  /**
   * As on `<img>`: how wide the canvas is shown with `sizing="scale"` or `"fill"`, so that the browser picks a
   * placeholder of the right size. By default the viewport's width.
   *
   * @example
   * sizes="(min-width: 800px) 720px, 100vw"
   */
  sizes?: string
  /** Device pixels per CSS pixel. By default the screen's. */
  pixelRatio?: number
  /**
   * The image that is shown until the canvas is drawn. `'url'` links to it, `'inline'` embeds it in the HTML, for
   * private data, and `false` shows none.
   *
   * @default the option canvas.placeholder, or else 'url'
   */
  placeholder?: 'url' | 'inline' | false
  /**
   * The placeholder's file format. `'auto'` is PNG if that is small, and otherwise WebP.
   *
   * @default the option canvas.placeholderFormat, or else 'auto'
   */
  placeholderFormat?: 'auto' | 'png' | 'webp'
  /** As on `<img>`, for the placeholder. Set it to `'high'` on a page's main canvas. */
  fetchpriority?: 'high' | 'low' | 'auto'
  /**
   * With `'lazy'`, the placeholder loads and the canvas draws only near the viewport.
   *
   * @default 'eager'
   */
  loading?: 'eager' | 'lazy'
  /**
   * Also uses this drawing as the page's share image (`og:image`).
   *
   * @example
   * :og-image="{ alt: 'Sales by day', format: 'jpeg', scale: 2 }"
   */
  ogImage?: boolean | {
    /** A description of the image, for `og:image:alt`. */
    alt?: string
    /** The file format. `'auto'` is PNG, or JPEG if that is far smaller. */
    format?: ImageFormat | 'auto'
    /** Multiplies the share image's width and height. */
    scale?: number
  }
}

/** The props that shape a placeholder. */
export type PlaceholderProps = Omit<CanvasRendererProps, 'drawInstructions' | 'width' | 'height'>

type SharedProps
  = 'alt' | 'sizing' | 'sizes' | 'placeholder' | 'placeholderFormat' | 'fetchpriority' | 'loading' | 'ogImage'

/** The props that `<CanvasSketch>` has whichever sketch it shows. */
export interface SketchFrameProps extends Pick<CanvasRendererProps, SharedProps> {
  /** The width in CSS pixels. By default the sketch's own. */
  width?: number | string
  /** The height in CSS pixels. By default the sketch's own. */
  height?: number | string
}

/**
 * The shape that was found at the point `x, y`, in the drawing's coordinates.
 *
 * @example
 * const hit: CanvasHit | null = renderer.value.hitTest(120, 40)
 */
export interface CanvasHit extends Point {
  /** The `id` of the shape or the instruction, if it has one. */
  id: ShapeId | undefined
  /** The shape's bounding box, in the drawing's coordinates. */
  bounds: Bounds
}

/**
 * The payload of a shape's events. `x, y` is the pointer's position in the drawing's coordinates.
 *
 * @example
 * <CanvasCircle :radius="20" @click="({ x, y }: CanvasShapeEvent) => addMarker(x, y)" />
 */
export interface CanvasShapeEvent extends CanvasHit {
  /** The browser's own event. For `keydown` it is a KeyboardEvent, and for `wheel` a WheelEvent. */
  event: MouseEvent
  /** During a drag, the `id` of the dragged shape. */
  dragged?: ShapeId
  /** Stops the event from reaching the parent groups and the renderer's `shapeClick`. */
  stopPropagation: () => void
  /** Calls `preventDefault()` on the browser's event. */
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
 * The shape that is hovered or has keyboard focus, as the `overlay` slot gets it.
 *
 * @example
 * <template #overlay="{ hovered }"><b v-if="hovered">{{ hovered.id }}</b></template>
 */
export interface CanvasHover {
  /** The `id` of the shape or the instruction, if it has one. */
  id: ShapeId | undefined
  /** The shape's bounding box in CSS pixels within the overlay, for positioning a tooltip. */
  bounds: Bounds
}

/**
 * The options of `toBlob()` and `toDataURL()` on a template ref.
 *
 * @example
 * const png = await renderer.value.toBlob({ scale: 2 })
 */
export interface CanvasExportOptions {
  /**
   * The media type of the image.
   *
   * @default 'image/png'
   */
  type?: string
  /** From 0 to 1, for JPEG and WebP. */
  quality?: number
  /** Pixels per unit of the drawing, on any screen. By default the canvas is exported at its size in pixels. */
  scale?: number
  /**
   * The part to export, in the drawing's coordinates. `'content'` is everything that is drawn, including what is out of
   * view, at zoom 1.
   */
  region?: Bounds | 'content'
  /** A CSS colour to put behind the drawing. */
  background?: string
  /** The name of one of `canvas.themes`. By default the current theme. */
  theme?: string
}

/**
 * The rectangle that `<CanvasHandles>` edits. You can pass it to a `<CanvasRect>` with `v-bind`.
 *
 * @example
 * const frame = ref<CanvasFrame>({ x: 20, y: 20, width: 120, height: 80, rotation: 0 })
 */
export interface CanvasFrame extends Bounds {
  /**
   * The clockwise rotation around `x, y`, in radians.
   *
   * @default 0
   */
  rotation?: number
}

/**
 * The payload of the renderer's `tick` event, which fires on each animation frame.
 *
 * @example
 * <CanvasRenderer @tick="({ delta }: CanvasTick) => angle += delta / 1000" />
 */
export interface CanvasTick {
  /** The frame's timestamp in milliseconds, as `requestAnimationFrame` gives it. */
  time: number
  /** The milliseconds since the previous tick, at most 250. */
  delta: number
}
