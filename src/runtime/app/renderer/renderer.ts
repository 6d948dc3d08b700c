import {
  computed,
  getCurrentInstance,
  onActivated,
  onBeforeUnmount,
  onBeforeUpdate,
  onDeactivated,
  onMounted,
  onUpdated,
  shallowRef,
  watch,
} from 'vue'
import type { ComputedRef, Ref, ShallowRef } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import type { Size } from '../../core/geometry/units'
import type { CanvasError } from '../../core/list/errors'
import { listFor } from '../../core/list/instructions'
import type { Interaction } from '../interaction/pointer'
import { checkRendererProps, warnOfError } from '../development/mistakes'
import { createPainter } from '../paint/painter'
import type { Painted, Painter, View } from '../paint/painter'
import { loadResource } from '../paint/resource'
import type { Resource } from '../paint/resource'
import type { Scene } from '../shapes/scene'
import type { CanvasHit, CanvasHover, CanvasRendererProps } from '../types'

export interface Renderer {
  /** As the props give it. */
  size: ComputedRef<Size>
  list: ComputedRef<unknown>
  /** Those of the last paint; nothing before the first. */
  errors: ShallowRef<CanvasError[] | undefined>
  hasPainted: ShallowRef<boolean>
  hovered: ShallowRef<CanvasHover | null>
  redraw: () => void
  flush: () => void
  hitTest: (x: number, y: number) => CanvasHit | null
}

const LAZY_MARGIN = '200px'
/** Frames stop in a background tab, and an animation should not leap when they resume. */
const MAX_DELTA = 250
const toLength = (value?: number | string): number => Number.isFinite(+value!) ? Math.max(0, +value!) : 0

let interactive: Resource<typeof import('./interactive')> | undefined
const loadInteractive = (): Resource => interactive ??= loadResource(import('./interactive'), 'The code for shapes')

/** What `<CanvasRenderer>` does: ties the painter to the props, the shapes, the viewport and the pointer. */
export function useRenderer(props: CanvasRendererProps, stage: Ref<HTMLElement | undefined>, canvas: Ref<HTMLCanvasElement | undefined>): Renderer {
  const instance = getCurrentInstance()!
  const { emit, slots } = instance
  const nuxtApp = useNuxtApp()
  if (import.meta.dev) checkRendererProps(props, instance.attrs)
  const box = shallowRef<Size>()
  const size = computed(() => ({ width: toLength(props.width), height: toLength(props.height) }))
  const drawn = computed(() => (props.sizing === 'fill' && box.value) || size.value)
  const list = computed(() => listFor(props.drawInstructions, drawn.value))
  const errors = shallowRef<CanvasError[]>()
  const hasPainted = shallowRef(false)
  const hovered = shallowRef<CanvasHover | null>(null)
  let painter: Painter | undefined
  let interaction: Interaction | undefined

  if (import.meta.client) {
    const active = shallowRef(true)
    const onScreen = shallowRef(false)
    const wasNear = shallowRef(false)
    const wantsTicks = shallowRef(false)
    const observers: { disconnect: () => void }[] = []
    let painted: Painted | undefined
    let scene: Scene | undefined
    /** Set once there are shapes. */
    let endHydration: (() => unknown) | undefined

    const hasListener = (pattern: RegExp): boolean => Object.entries(instance.vnode.props ?? {}).some(([key, value]) => value && pattern.test(key))
    const updateInteraction = (): void => painted && interaction?.update(painted, scene?.listening ?? [], !!slots.overlay || hasListener(/^onShape/))

    const view = (): View | undefined => {
      const isFixed = props.sizing === 'fixed'
      if (!active.value || (props.loading === 'lazy' && !wasNear.value) || !(isFixed || box.value)) return
      return { ...drawn.value, ratio: props.pixelRatio, zoom: isFixed ? 1 : box.value!.width / drawn.value.width || 0 }
    }

    const loadScene = (): void => {
      if (!slots.default || endHydration) return
      // Until the shapes have run, so that they find their data in the payload.
      const end = endHydration = nuxtApp.deferHydration()
      loadInteractive().settled.then(() => {
        if (!instance.isUnmounted) scene = interactive!.value?.mountScene(instance, () => painter?.invalidate(), end)
      }).finally(() => scene || end())
    }

    const onPaint = (latest: Painted | undefined, all: CanvasError[], fresh: CanvasError[]): void => {
      hasPainted.value ||= !!latest
      painted = latest
      if (all.length || errors.value?.length !== 0) errors.value = all
      interaction ??= interactive?.value?.createInteraction({ stage: stage.value!, canvas: canvas.value!, emit, hover: value => hovered.value = value })
      updateInteraction()
      if (import.meta.dev && !hasListener(/^onError/)) fresh.forEach(warnOfError)
      for (const error of fresh) emit('error', error)
      if (latest) emit('rendered')
    }

    loadScene()
    onMounted(() => {
      const { ticker } = painter = createPainter({
        canvas: canvas.value!,
        view,
        list: () => list.value,
        compose: (steps, report) => scene ? scene.compose(steps, report) : steps,
        resources: hasTargets => hasTargets || endHydration ? [loadInteractive()] : [],
        onPaint,
      })
      wantsTicks.value = hasListener(/^onTick/)
      watch(() => wantsTicks.value && onScreen.value && active.value, (ticks) => {
        // Starts anew after each pause, so that a delta never spans one.
        let last: number | undefined
        ticker.value = ticks
          ? time => emit('tick', { delta: Math.min(time - (last ?? time), MAX_DELTA), time: last = time })
          : undefined
      })

      const resizes = new ResizeObserver(([entry]) => {
        const { width, height } = entry!.contentRect
        // A hidden canvas keeps its picture for when it is shown again.
        if (width || !box.value) box.value = { width, height }
      })
      const sightings = new IntersectionObserver(entries => onScreen.value = entries.at(-1)!.isIntersecting)
      const approaches = new IntersectionObserver(entries => wasNear.value ||= entries.at(-1)!.isIntersecting, { rootMargin: LAZY_MARGIN })
      for (const observer of [resizes, sightings, approaches]) {
        observer.observe(stage.value!)
        observers.push(observer)
      }
    })
    // Vue updates this component, not the scene, when the parent passes a slot that it cannot track.
    onBeforeUpdate(() => scene?.refresh())
    onUpdated(() => {
      wantsTicks.value = hasListener(/^onTick/)
      loadScene()
      updateInteraction()
    })
    onActivated(() => active.value = true)
    onDeactivated(() => active.value = false)
    onBeforeUnmount(() => {
      observers.forEach(observer => observer.disconnect())
      interaction?.stop()
      scene?.unmount()
      endHydration?.()
    })
  }

  return {
    size, list, errors, hasPainted, hovered,
    redraw: () => painter?.redraw(),
    flush: () => painter?.flush(),
    hitTest: (x, y) => interaction?.hitTest(x, y) ?? null,
  }
}
