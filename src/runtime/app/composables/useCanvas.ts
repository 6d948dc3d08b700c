import { computed, effectScope, shallowRef, toValue, unref, watch } from 'vue'
import type { ComputedRef, MaybeRef, MaybeRefOrGetter } from 'vue'
import type { Size } from '../../core/geometry/units'
import type { CanvasError } from '../../core/list/errors'
import { drawOwned } from '../paint/owned-canvas'
import type { OwnedDrawing } from '../paint/owned-canvas'
import type { ReadableRef } from '../pictures/options'
import { statusOf } from '../status'
import type { CanvasStatus } from '../types'

export interface UseCanvasReturn {
  /** `'pending'` until the first draw. Then `'error'` if the last draw had an error, and otherwise `'ready'`. */
  status: ComputedRef<CanvasStatus>
  /** The first error of the last draw, if it had any. */
  error: ComputedRef<CanvasError | undefined>
  /** Draws again in the next frame. Call it after a change that is not reactive. */
  redraw: () => void
}

/**
 * Draws on your own `<canvas>` element, and redraws when the drawing changes. The drawing is an instruction list, `{
 * width, height, instructions }` or `{ draw(canvas) }`. It runs only in the browser, so there is no placeholder.
 *
 * @example
 * const { status } = useCanvas(useTemplateRef('canvas'), () => [
 *   { type: 'fillRect', x: 0, y: 0, width: size.value, height: size.value },
 * ])
 */
export function useCanvas(
  target: MaybeRefOrGetter<HTMLCanvasElement | null | undefined>,
  drawing: MaybeRef<OwnedDrawing> | ReadableRef<OwnedDrawing> | ((size: Size) => OwnedDrawing),
): UseCanvasReturn {
  const errors = shallowRef<CanvasError[]>()
  let redraw: (() => void) | undefined

  function drawingFor(size: Size): OwnedDrawing {
    return typeof drawing === 'function' ? drawing(size) : unref(drawing as MaybeRef<OwnedDrawing>)
  }

  function onPaint(found: CanvasError[]): void {
    errors.value = found
  }

  if (import.meta.client) {
    watch(() => toValue(target), (canvas, _, onCleanup) => {
      const scope = effectScope(true)
      onCleanup(() => scope.stop())
      errors.value = undefined
      redraw = canvas ? scope.run(() => drawOwned(canvas, drawingFor, onPaint)) : undefined
    }, { immediate: true })
  }
  return {
    status: computed(() => statusOf(errors.value)),
    error: computed(() => errors.value?.[0]),
    redraw: () => redraw?.(),
  }
}
