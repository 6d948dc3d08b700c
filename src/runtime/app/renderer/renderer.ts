import { computed, getCurrentInstance, onMounted, shallowRef } from 'vue'
import type { ComponentInternalInstance, ComputedRef, Ref, ShallowRef } from 'vue'
import type { Size } from '../../core/geometry/units'
import type { CanvasError } from '../../core/list/errors'
import { listFor } from '../../core/list/instructions'
import { checkRendererProps, warnOfError } from '../development/mistakes'
import { Painter } from '../paint/painter'
import type { Painted, View } from '../paint/painter'
import type { CanvasRendererProps } from '../types'
import { dropHeldBackPreloads } from './download'
import { hasListener } from './listeners'
import { usePlacement } from './placement'
import type { Placement } from './placement'
import { Shapes } from './shapes'
import { useTicks } from './ticks'

export interface RendererElements {
  /** The element that holds the placeholder, the canvas and the overlay. */
  stage: Ref<HTMLElement | undefined>
  canvas: Ref<HTMLCanvasElement | undefined>
}

export interface Renderer {
  /** As the props give it. */
  size: ComputedRef<Size>
  list: ComputedRef<unknown>
  /** Those of the last paint; nothing before the first. */
  errors: ShallowRef<CanvasError[] | undefined>
  hasPainted: ShallowRef<boolean>
  /** Only in the browser. */
  shapes?: Shapes
  /** Only once mounted. */
  painter?: Painter
}

function toLength(value?: number | string): number {
  const length = Number(value)
  return Number.isFinite(length) ? Math.max(0, length) : 0
}

function viewOf(props: CanvasRendererProps, drawn: Size, { box, wasNear, isActive }: Placement): View | undefined {
  if (!isActive.value || (props.loading === 'lazy' && !wasNear.value)) return
  const view = { ...drawn, ratio: props.pixelRatio }
  if (props.sizing === 'fixed') return view
  // Both widths may be 0.
  return box.value && { ...view, zoom: box.value.width / drawn.width || 0 }
}

function emitErrors(instance: ComponentInternalInstance, errors: CanvasError[]): void {
  if (import.meta.dev && !hasListener(instance, 'onError')) errors.forEach(warnOfError)
  for (const error of errors) instance.emit('error', error)
}

/** What `<CanvasRenderer>` does: ties the painter to the props, the shapes, the viewport and the pointer. */
export function useRenderer(props: CanvasRendererProps, { stage, canvas }: RendererElements): Renderer {
  const instance = getCurrentInstance()!
  if (import.meta.dev) checkRendererProps(props, instance.attrs)
  const placement = usePlacement(stage)
  const size = computed(() => ({ width: toLength(props.width), height: toLength(props.height) }))
  const drawn = computed(() => props.sizing === 'fill' ? placement.box.value ?? size.value : size.value)
  const list = computed(() => listFor(props.drawInstructions, drawn.value))
  const renderer: Renderer = { size, list, errors: shallowRef(), hasPainted: shallowRef(false) }
  if (import.meta.server) return renderer

  const shapes = new Shapes(instance, () => renderer.painter?.invalidate())
  renderer.shapes = shapes

  function onPaint(painted: Painted | undefined, errors: CanvasError[], fresh: CanvasError[]): void {
    if (painted) renderer.hasPainted.value = true
    // One empty list in place of another would render the component again after each paint.
    const staysEmpty = !errors.length && renderer.errors.value?.length === 0
    if (!staysEmpty) renderer.errors.value = errors
    shapes.afterPaint(painted, stage.value!, canvas.value!)
    emitErrors(instance, fresh)
    if (painted) instance.emit('rendered')
  }

  onMounted(() => {
    if (props.loading !== 'lazy') dropHeldBackPreloads()
    renderer.painter = new Painter({
      canvas: canvas.value!,
      view: () => viewOf(props, drawn.value, placement),
      list: () => list.value,
      compose: (steps, onError) => shapes.compose(steps, onError),
      resources: hasTargets => shapes.resources(hasTargets),
      onPaint,
    })
    if (props.loading !== 'lazy') renderer.painter.fetchEarly()
    useTicks(instance, placement, renderer.painter.frames)
  })
  return renderer
}
