import { computed, effectScope, shallowRef, toValue, unref, watch } from 'vue'
import type { ComputedRef, MaybeRef, MaybeRefOrGetter } from 'vue'
import type { Size } from '../../core/geometry/units'
import type { CanvasError } from '../../core/list/errors'
import { drawOwned } from '../paint/owned-canvas'
import type { OwnedDrawing } from '../paint/owned-canvas'
import { statusOf } from '../status'
import type { CanvasStatus } from '../types'

export interface UseCanvasReturn {
  /** `'pending'` until the first paint; then `'error'` if the last one left something out, else `'ready'`. */
  status: ComputedRef<CanvasStatus>
  /** The first thing that the last paint left out. */
  error: ComputedRef<CanvasError | undefined>
  /** Paints again in the next frame, for a change that Vue cannot see. */
  redraw: () => void
}

/**
 * Keeps a canvas that you own drawn. Does nothing on the server.
 *
 * @example
 * const { status } = useCanvas(useTemplateRef('canvas'), () => [
 *   { type: 'fillRect', x: 0, y: 0, width: size.value, height: size.value },
 * ])
 */
export function useCanvas(
  target: MaybeRefOrGetter<HTMLCanvasElement | null | undefined>,
  drawing: MaybeRef<OwnedDrawing> | Readonly<{ value: OwnedDrawing }> | ((size: Size) => OwnedDrawing),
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
