import { onUpdated, shallowRef, watch } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import type { Frames, Ticker } from '../paint/frames'
import { hasListener } from './listeners'
import type { Placement } from './placement'

/** Frames stop in a background tab, and an animation should not leap when they resume. */
const MAX_DELTA = 250

function createTicker({ emit }: ComponentInternalInstance): Ticker {
  let previous: number | undefined
  return (time) => {
    const delta = Math.min(time - (previous ?? time), MAX_DELTA)
    previous = time
    emit('tick', { time, delta })
  }
}

/** Emits `tick` in each frame, while someone listens and the canvas can be seen. */
export function useTicks(instance: ComponentInternalInstance, placement: Placement, frames: Frames): void {
  const { isOnScreen, isActive } = placement
  const isHeard = shallowRef(hasListener(instance, 'onTick'))
  onUpdated(() => {
    isHeard.value = hasListener(instance, 'onTick')
  })
  watch(() => isHeard.value && isOnScreen.value && isActive.value, (shouldTick) => {
    // A new ticker after each pause, so that a delta never spans one.
    frames.ticker.value = shouldTick ? createTicker(instance) : undefined
  })
}
