// Each component's events, as the props that Vue derives from them. Vue's own derived types have no comments, so these
// are what an editor shows over `@click`. They are types only: `@vue-ignore` keeps them out of the runtime props.
import type { CanvasError } from '../core/list/errors'
import type { CanvasFrame, CanvasShapeEvent, CanvasTick } from './types'

type ShapeListener = (event: CanvasShapeEvent) => void

export interface ShapeListeners {
  /** The shape was clicked or tapped, or activated with the keyboard if it has a `label`. Bubbles to groups. */
  'onClick'?: ShapeListener
  /** The shape was double-clicked. Bubbles to groups. */
  'onDblclick'?: ShapeListener
  /** The context menu was requested on the shape, as by a right click. Bubbles to groups. */
  'onContextmenu'?: ShapeListener
  /** The wheel was turned over the shape. Bubbles to groups. */
  'onWheel'?: ShapeListener
  /** A key was pressed while the shape had focus, which needs a `label`. Bubbles to groups. */
  'onKeydown'?: ShapeListener
  /** A button or a finger went down on the shape. Bubbles to groups. */
  'onPointerdown'?: ShapeListener
  /** A button or a finger was released on the shape. Bubbles to groups. */
  'onPointerup'?: ShapeListener
  /** The pointer moved over the shape. Bubbles to groups. */
  'onPointermove'?: ShapeListener
  /** The pointer entered the shape. */
  'onPointerenter'?: ShapeListener
  /** The pointer left the shape. */
  'onPointerleave'?: ShapeListener
  /** The user started to drag this `draggable` shape. Bubbles to groups. */
  'onDragstart'?: ShapeListener
  /** The shape moved during a drag. Bubbles to groups. */
  'onDrag'?: ShapeListener
  /** The drag ended. It follows every `dragstart`, even if the shape was removed. Bubbles to groups. */
  'onDragend'?: ShapeListener
  /** Another shape was dragged onto this one. `dragged` is its `id`. */
  'onDragenter'?: ShapeListener
  /** Another shape was dragged off this one. `dragged` is its `id`. */
  'onDragleave'?: ShapeListener
  /** Another shape was dropped on this one. `dragged` is its `id`. */
  'onDrop'?: ShapeListener
  /** What Vue compiles `@click.middle` to. For other buttons, use `pointerup`. */
  'onMouseup'?: ShapeListener
  /** The shape was dragged to a new `x`. Use it as `v-model:x`. */
  'onUpdate:x'?: (value: number) => void
  /** The shape was dragged to a new `y`. Use it as `v-model:y`. */
  'onUpdate:y'?: (value: number) => void
}

export interface RendererListeners {
  /** Fires after each draw. */
  onRendered?: () => void
  /** An instruction was skipped, or an image or a font failed. Fires once for as long as the problem lasts. */
  onError?: (error: CanvasError) => void
  /** Fires on each animation frame while the canvas is on screen. What you change is drawn in the same frame. */
  onTick?: (tick: CanvasTick) => void
  /** A shape or an instruction with an `id` was clicked. */
  onShapeClick?: (event: CanvasShapeEvent) => void
  /** The pointer entered a shape or an instruction with an `id`. */
  onShapeEnter?: (event: CanvasShapeEvent) => void
  /** The pointer left a shape or an instruction with an `id`. */
  onShapeLeave?: (event: CanvasShapeEvent) => void
}

export interface SketchListeners {
  /** The sketch has finished drawing, after a mount or an update. */
  onRendered?: () => void
  /** The sketch failed to load, or threw an error. The placeholder stays. */
  onError?: (error: Error) => void
}

export interface ViewportListeners {
  /** The user panned or zoomed. The payload is the new `x`. */
  'onUpdate:x'?: (x: number) => void
  /** The user panned or zoomed. The payload is the new `y`. */
  'onUpdate:y'?: (y: number) => void
  /** The user panned or zoomed. The payload is the new `zoom`. */
  'onUpdate:zoom'?: (zoom: number) => void
}

export interface HandlesListeners {
  /** The user moved, resized or rotated the rectangle. */
  'onUpdate:modelValue'?: (frame: CanvasFrame) => void
  /** A key was pressed while the rectangle had focus. */
  'onKeydown'?: (event: CanvasShapeEvent) => void
}
