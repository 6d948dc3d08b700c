import { computed, effectScope, shallowRef, toValue, unref, watch } from 'vue'
import type { ComputedRef, MaybeRef, MaybeRefOrGetter } from 'vue'
import type { Size } from '../../core/geometry/units'
import type { CanvasError } from '../../core/list/errors'
import { drawOwned } from '../paint/owned-canvas'
import type { OwnedDrawing } from '../paint/owned-canvas'
import type { CanvasStatus } from '../types'

export interface UseCanvasReturn {
  status: ComputedRef<CanvasStatus>
  /** The first thing that the last paint left out. */
  error: ComputedRef<CanvasError | undefined>
  redraw: () => void
}

/** Keeps a canvas that you own drawn. Does nothing on the server. */
export function useCanvas(
  target: MaybeRefOrGetter<HTMLCanvasElement | null | undefined>,
  drawing: MaybeRef<OwnedDrawing> | Readonly<{ value: OwnedDrawing }> | ((size: Size) => OwnedDrawing),
): UseCanvasReturn {
  const errors = shallowRef<CanvasError[]>()
  let redraw: (() => void) | undefined
  if (import.meta.client) {
    const read = (size: Size): OwnedDrawing => typeof drawing === 'function' ? drawing(size) : unref(drawing as MaybeRef<OwnedDrawing>)
    watch(() => toValue(target), (canvas, _, onCleanup) => {
      const scope = effectScope(true)
      onCleanup(() => scope.stop())
      errors.value = undefined
      redraw = canvas ? scope.run(() => drawOwned(canvas, read, found => errors.value = found)) : undefined
    }, { immediate: true })
  }
  return {
    status: computed(() => errors.value ? errors.value.length ? 'error' : 'ready' : 'pending'),
    error: computed(() => errors.value?.[0]),
    redraw: () => redraw?.(),
  }
}
