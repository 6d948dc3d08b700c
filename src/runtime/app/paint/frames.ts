import { nextTick, onScopeDispose, shallowRef, watch } from 'vue'
import type { ShallowRef } from 'vue'

export type Ticker = (time: number) => void

export interface Frames {
  /** While set, runs at the start of every frame. What it changes is painted in that frame. */
  ticker: ShallowRef<Ticker | undefined>
  /** Asks for the next frame. Asking again before it comes does nothing. */
  request: () => void
}

/** Calls `onFrame` in the animation frames that are asked for. Ends with the current effect scope. */
export function useFrames(onFrame: () => void): Frames {
  const ticker = shallowRef<Ticker>()
  let requested = 0
  let stopped = false

  async function run(time: number): Promise<void> {
    requested = 0
    if (ticker.value) {
      request()
      ticker.value(time)
      // Lets Vue pass the changes on. Microtasks run before the frame is shown.
      await nextTick()
    }
    onFrame()
  }

  function request(): void {
    if (!stopped && !requested) requested = requestAnimationFrame(run)
  }

  watch(ticker, request)
  onScopeDispose(() => {
    stopped = true
    cancelAnimationFrame(requested)
  })
  return { ticker, request }
}
