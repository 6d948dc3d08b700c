import { computed, effectScope, onScopeDispose, ReactiveEffect, shallowRef, watch } from 'vue'
import type { Size } from '../../core/geometry/units'
import type { CanvasError } from '../../core/list/errors'
import { listFor } from '../../core/list/instructions'
import type { Drawing, InstructionList, InstructionSource } from '../../core/list/instructions'
import { createPainter } from './painter'

export interface SelfDrawing {
  /** Runs again when something reactive that it read changes. The canvas is not cleared first. */
  draw: (canvas: HTMLCanvasElement) => unknown
}

/** A list is drawn at the canvas's own size; a whole drawing also sets the size, sharp for the screen. */
export type OwnedDrawing = InstructionList | Drawing | SelfDrawing | null | undefined

type OnPaint = (errors: CanvasError[]) => void

function drawItself(canvas: HTMLCanvasElement, drawing: () => SelfDrawing, onPaint: () => void): () => void {
  let frame = 0
  const effect = new ReactiveEffect(() => drawing().draw(canvas))
  const redraw = effect.scheduler = (): void => {
    frame ||= requestAnimationFrame(() => {
      frame = 0
      effect.run()
      onPaint()
    })
  }
  onScopeDispose(() => cancelAnimationFrame(frame))
  redraw()
  return redraw
}

/** Keeps a canvas that the user owns drawn, until the current effect scope ends. Returns a function that redraws. */
export function drawOwned(canvas: HTMLCanvasElement, source: (size: Size) => OwnedDrawing | InstructionSource, onPaint: OnPaint): () => void {
  const ownSize = shallowRef<Size>({ width: canvas.width, height: canvas.height })
  const drawing = computed(() => source(ownSize.value))
  const has = (key: string): boolean => !!drawing.value && key in drawing.value
  const whole = computed(() => has('instructions') ? drawing.value as Drawing : undefined)
  let redraw: () => void

  const startPainter = (): (() => void) => createPainter({
    canvas,
    view: () => whole.value ? { width: whole.value.width, height: whole.value.height } : { ...ownSize.value, ratio: 1 },
    list: () => has('draw') ? [] : whole.value?.instructions ?? listFor(drawing.value as InstructionSource, ownSize.value),
    onPaint(_, errors) {
      if (whole.value) Object.assign(canvas.style, { width: `${whole.value.width}px`, height: `${whole.value.height}px` })
      onPaint(errors)
    },
  }).redraw

  watch(() => has('draw'), (drawsItself, _, onCleanup) => {
    const scope = effectScope(true)
    onCleanup(() => scope.stop())
    redraw = scope.run(() => drawsItself ? drawItself(canvas, () => drawing.value as SelfDrawing, paintedItself) : startPainter())!
  }, { immediate: true })

  // Setting a side clears a canvas, even when the length stays the same.
  const observer = new MutationObserver(() => {
    if (whole.value) return
    ownSize.value = { width: canvas.width, height: canvas.height }
    redraw()
  })
  observer.observe(canvas, { attributeFilter: ['width', 'height'] })
  onScopeDispose(() => observer.disconnect())

  function paintedItself(): void {
    // A draw() that sets the size must not set itself off again.
    observer.takeRecords()
    onPaint([])
  }

  return () => redraw()
}
