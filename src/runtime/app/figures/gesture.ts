import { hasLeftSlop } from '../input/press'

/** Keeps the click that ends a gesture from the shape under the pointer. */
function swallowClick(): void {
  const swallow = (event: Event): void => event.stopPropagation()
  window.addEventListener('click', swallow, { capture: true, once: true })
  setTimeout(() => window.removeEventListener('click', swallow, true))
}

export interface Gesture {
  /** Once the pointer has moved further than a click would. */
  onMove: (event: PointerEvent) => void
  onEnd?: () => void
  /** Whether a touch belongs to the gesture, or else scrolls the page. Default: it belongs. */
  holdsTouch?: () => boolean
}

/** Follows a press anywhere in the window, until it is released. */
export function followPress(press: PointerEvent, { onMove, onEnd, holdsTouch = () => true }: Gesture): void {
  const listeners = new AbortController()
  const options = { signal: listeners.signal, passive: false }
  let hasMoved = false
  window.addEventListener('pointermove', (event) => {
    if (event.pointerId !== press.pointerId) return
    hasMoved ||= hasLeftSlop(press, event)
    if (hasMoved) onMove(event)
  }, options)
  for (const name of ['pointerup', 'pointercancel'] as const) {
    window.addEventListener(name, (event) => {
      if (event.pointerId !== press.pointerId) return
      listeners.abort()
      if (hasMoved) swallowClick()
      onEnd?.()
    }, options)
  }
  press.target?.addEventListener('touchmove', (event) => {
    if (event.cancelable && holdsTouch()) event.preventDefault()
  }, options)
}

/** The direction of an arrow key. */
export const ARROWS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}
