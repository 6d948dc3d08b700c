import { onActivated, onDeactivated, onMounted, onScopeDispose, shallowRef } from 'vue'
import type { Ref, ShallowRef } from 'vue'
import type { Size } from '../../core/geometry/units'

/** Also within what scrolls, where a browser can. */
const within = (margin: string): object => ({ rootMargin: margin, scrollMargin: margin })

/** Where an element stands in the page. */
export interface Placement {
  /** In CSS pixels. Nothing until it has been laid out. */
  box: ShallowRef<Size | undefined>
  isOnScreen: ShallowRef<boolean>
  /** Whether it has come near the viewport. */
  wasNear: ShallowRef<boolean>
  /** Whether it is so far from the viewport that nobody will see it soon. */
  isFar: ShallowRef<boolean>
  /** False while <KeepAlive> has put it away. */
  isActive: ShallowRef<boolean>
}

export function usePlacement(element: Ref<HTMLElement | undefined>): Placement {
  const box = shallowRef<Size>()
  const isOnScreen = shallowRef(false)
  const wasNear = shallowRef(false)
  const isFar = shallowRef(false)
  const isActive = shallowRef(true)

  onMounted(() => {
    const observers = [
      new ResizeObserver(([entry]) => {
        const { width, height } = entry!.contentRect
        // A hidden canvas keeps what it shows, for when it is seen again.
        if (width || !box.value) box.value = { width, height }
      }),
      new IntersectionObserver((entries) => {
        isOnScreen.value = entries.at(-1)!.isIntersecting
      }),
      new IntersectionObserver((entries) => {
        wasNear.value ||= entries.at(-1)!.isIntersecting
      }, within('200px')),
      new IntersectionObserver((entries) => {
        isFar.value = !entries.at(-1)!.isIntersecting
      }, within('1500px')),
    ]
    observers.forEach(observer => observer.observe(element.value!))
    onScopeDispose(() => observers.forEach(observer => observer.disconnect()))
  })
  onActivated(() => {
    isActive.value = true
  })
  onDeactivated(() => {
    isActive.value = false
  })
  return { box, isOnScreen, wasNear, isFar, isActive }
}
