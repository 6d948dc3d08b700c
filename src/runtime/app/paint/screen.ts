import { onScopeDispose, shallowRef } from 'vue'
import type { ShallowRef } from 'vue'
import { clamp } from '../../core/geometry/units'
import type { Size } from '../../core/geometry/units'

/** Safari on iOS refuses canvases past this side squared. Up to 4 times the side, other browsers still draw. */
const SAFE_SIDE = 4096
/** A little under the longest side that browsers accept. */
const LONGEST_SIDE = 32_760

/** The screen's pixel ratio, kept current through zooming and moves between screens. */
export function useDevicePixelRatio(): ShallowRef<number> {
  const ratio = shallowRef(1)
  let query: MediaQueryList | undefined
  const stop = (): void => query?.removeEventListener('change', update)
  function update(): void {
    stop()
    ratio.value = devicePixelRatio || 1
    query = matchMedia(`(resolution: ${ratio.value}dppx)`)
    query.addEventListener('change', update)
  }
  update()
  onScopeDispose(stop)
  return ratio
}

/** Gives up sharpness where the browser would give up the whole canvas. */
export function capRatio(ratio: number, { width, height }: Size): number {
  const safe = SAFE_SIDE / Math.sqrt(width * height)
  // One pixel per unit is worth trying even past what is safe everywhere.
  const byArea = clamp(1, safe, 4 * safe)
  return Math.min(ratio, byArea, LONGEST_SIDE / Math.max(width, height))
}
