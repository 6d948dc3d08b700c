import { computed, effectScope, onScopeDispose, ReactiveEffect, shallowRef, watch } from 'vue'
import type { Ref } from 'vue'
import type { Size } from '../../core/geometry/units'
import type { CanvasError } from '../../core/list/errors'
import { listFor } from '../../core/list/instructions'
import type { Drawing, InstructionList, InstructionSource } from '../../core/list/instructions'
import { useFrames } from './frames'
import { Painter } from './painter'

export interface SelfDrawing {
  /** Draws on the canvas. It runs again when a reactive value that it read changes. The canvas is not cleared first. */
  draw: (canvas: HTMLCanvasElement) => unknown
}

/** A list is drawn at the canvas's own size; a whole drawing also sets the size, sharp for the screen. */
export type OwnedDrawing = InstructionList | Drawing | SelfDrawing | null | undefined

type OnPaint = (errors: CanvasError[]) => void

type DrawingFor = (size: Size) => OwnedDrawing | InstructionSource
type Redraw = () => void

const isSelfDrawing = (drawing: unknown): drawing is SelfDrawing => 'draw' in Object(drawing)
const isWholeDrawing = (drawing: unknown): drawing is Drawing => 'instructions' in Object(drawing)

function drawItself(canvas: HTMLCanvasElement, drawing: () => SelfDrawing, onPaint: () => void): Redraw {
  const effect = new ReactiveEffect(() => drawing().draw(canvas))
  const { request } = useFrames(() => {
    effect.run()
    onPaint()
  })
  effect.scheduler = request
  request()
  return request
}

function drawList(canvas: HTMLCanvasElement, drawing: Ref<unknown>, ownSize: Ref<Size>, onPaint: OnPaint): Redraw {
  const painter = new Painter({
    canvas,
    view() {
      const { value } = drawing
      return isWholeDrawing(value) ? { width: value.width, height: value.height } : { ...ownSize.value, ratio: 1 }
    },
    list() {
      const { value } = drawing
      // The painter is about to be replaced.
      if (isSelfDrawing(value)) return []
      return isWholeDrawing(value) ? value.instructions : listFor(value as InstructionSource, ownSize.value)
    },
    onPaint(_, errors) {
      const { value } = drawing
      if (isWholeDrawing(value)) Object.assign(canvas.style, { width: `${value.width}px`, height: `${value.height}px` })
      onPaint(errors)
    },
  })
  return () => painter.redraw()
}

/** Keeps a canvas that the user owns drawn, until the current effect scope ends. */
export function drawOwned(canvas: HTMLCanvasElement, drawingFor: DrawingFor, onPaint: OnPaint): Redraw {
  const ownSize = shallowRef<Size>({ width: canvas.width, height: canvas.height })
  const drawing = computed(() => drawingFor(ownSize.value))
  let redraw: Redraw

  // Setting a side clears a canvas, even when the length stays the same.
  const observer = new MutationObserver(() => {
    if (isWholeDrawing(drawing.value)) return
    ownSize.value = { width: canvas.width, height: canvas.height }
    redraw()
  })
  observer.observe(canvas, { attributeFilter: ['width', 'height'] })
  onScopeDispose(() => observer.disconnect())

  function onDrewItself(): void {
    // A draw() that sets the size must not set itself off again.
    observer.takeRecords()
    onPaint([])
  }

  watch(() => isSelfDrawing(drawing.value), (drawsItself, _, onCleanup) => {
    const scope = effectScope(true)
    onCleanup(() => scope.stop())
    scope.run(() => {
      redraw = drawsItself
        ? drawItself(canvas, () => drawing.value as SelfDrawing, onDrewItself)
        : drawList(canvas, drawing, ownSize, onPaint)
    })
  }, { immediate: true })

  return () => redraw()
}
