import { onScopeDispose, shallowRef } from 'vue'
import type { ShallowRef } from 'vue'
import type { Size } from '../../core/geometry/units'

/** Safari on iOS refuses canvases past this side squared. Up to 4 times the side, other browsers still draw. */
const SAFE_SIDE = 4096

/** The screen's pixel ratio, kept current through zooming and moves between screens. */
export function useDevicePixelRatio(): ShallowRef<number> {
  const ratio = shallowRef(1)
  let query: MediaQueryList | undefined
  const stop = (): void => query?.removeEventListener('change', update)
  function update(): void {
    stop()
    query = matchMedia(`(resolution: ${ratio.value = devicePixelRatio || 1}dppx)`)
    query.addEventListener('change', update)
  }
  update()
  onScopeDispose(stop)
  return ratio
}

/** Gives up sharpness where the browser would give up the whole canvas. */
export function capRatio(ratio: number, { width, height }: Size): number {
  const safe = SAFE_SIDE / Math.sqrt(width * height)
  return Math.min(ratio, Math.max(1, safe), 4 * safe, 8 * (SAFE_SIDE - 1) / Math.max(width, height))
}
