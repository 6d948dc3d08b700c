import { computed, getCurrentInstance, onMounted, shallowRef, watch } from 'vue'
import type { ComponentInternalInstance, ComputedRef, Ref, ShallowRef } from 'vue'
import type { Size } from '../../core/geometry/units'
import { Incomplete } from '../../core/list/errors'
import type { CanvasError } from '../../core/list/errors'
import { listFor } from '../../core/list/instructions'
import { checkRendererProps, warnOfError } from '../development/mistakes'
import { Painter } from '../paint/painter'
import type { Painted, PainterOptions, View } from '../paint/painter'
import type { CanvasHover, CanvasRendererProps } from '../types'
import { dropHeldBackPreloads, hasPicture } from './download'
import { isPlaceholderBetter } from './filters'
import { hasListener } from './listeners'
import { usePaintingOnDemand } from './on-demand'
import { usePlacement } from './placement'
import type { Placement } from './placement'
import { useShapes } from './shapes'
import type { Shapes } from './shapes'
import { toLength } from './stage'
import { useTicks } from './ticks'

export interface RendererElements {
  /** The element that holds the placeholder, the canvas and the overlay. */
  stage: Ref<HTMLElement | undefined>
  canvas: Ref<HTMLCanvasElement | undefined>
}

export interface Renderer {
  /** As the props give it. */
  size: ComputedRef<Size>
  /** Those of the last paint; nothing before the first. */
  errors: ShallowRef<CanvasError[] | undefined>
  /** Whether the canvas has replaced the placeholder. */
  hasTakenOver: ShallowRef<boolean>
  hovered: ShallowRef<CanvasHover | null>
  /** Only in the browser. */
  shapes?: Shapes
  painted?: Painted
  /** Only once mounted. */
  painter?: Painter
  /** Paints without waiting for a frame or the viewport. False if fonts or images have yet to load. */
  paintNow?: () => boolean
}

function viewOf(props: CanvasRendererProps, drawn: Size, { box, wasNear, isActive }: Placement): View | undefined {
  if (!isActive.value || (props.loading === 'lazy' && !wasNear.value)) return
  const view = { ...drawn, ratio: props.pixelRatio }
  if (props.sizing === 'fixed') return view
  // A hidden canvas is painted at its own size, for paper and for exports.
  return box.value && { ...view, zoom: box.value.width / drawn.width || 1 }
}

function emitErrors(instance: ComponentInternalInstance, errors: CanvasError[]): void {
  if (import.meta.dev && !hasListener(instance, 'onError')) errors.forEach(warnOfError)
  for (const error of errors) instance.emit('error', error)
}

/** Keeps a renderer's state up with its paints, and decides when the canvas takes over. */
function usePaintResults(renderer: Renderer, stage: RendererElements['stage']) {
  let first: Painted | undefined
  return (painted: Painted | undefined, errors: CanvasError[]): void => {
    if (painted && !renderer.hasTakenOver.value) {
      first ??= painted
      const isWorse = errors.some(error => error instanceof Incomplete) || isPlaceholderBetter(first, painted)
      renderer.hasTakenOver.value = !isWorse || !hasPicture(stage.value!)
    }
    renderer.painted = painted
    // One empty list in place of another would render the component again after each paint.
    const staysEmpty = !errors.length && renderer.errors.value?.length === 0
    if (!staysEmpty) renderer.errors.value = errors
  }
}

/** Ties the painter to the props, the shapes, the viewport and the pointer. */
function usePainting(renderer: Renderer, props: CanvasRendererProps, { stage, canvas }: RendererElements): void {
  const instance = getCurrentInstance()!
  const { size } = renderer
  const placement = usePlacement(stage)
  const drawn = computed(() => props.sizing === 'fill' && placement.box.value?.width ? placement.box.value : size.value)
  const list = computed(() => listFor(props.drawInstructions, drawn.value))
  const shapes = useShapes({ instance, hovered: renderer.hovered, painter: () => renderer.painter })
  renderer.shapes = shapes
  const view = (): View | undefined => viewOf(props, drawn.value, placement)
  const afterPaint = usePaintResults(renderer, stage)
  const onPaint: PainterOptions['onPaint'] = (painted, errors, fresh) => {
    afterPaint(painted, errors)
    if (painted) shapes.loaded?.afterPaint(painted, canvas.value!)
    emitErrors(instance, fresh)
    if (painted) instance.emit('rendered')
  }

  onMounted(() => {
    const painter = new Painter({
      canvas: canvas.value!,
      view,
      list: () => list.value,
      compose: (steps, onError) => shapes.loaded ? shapes.loaded.compose(steps, onError, view() ?? drawn.value) : steps,
      play: (...paint) => shapes.loaded?.play(...paint),
      resources: shapes.resources,
      onPaint,
    })
    renderer.painter = painter
    renderer.paintNow = usePaintingOnDemand(painter, placement, stage.value!)
    const isEager = props.loading !== 'lazy'
    if (isEager) dropHeldBackPreloads()
    // Printing waits for nothing, so a lazy canvas without a picture to stand in for it must have its fonts.
    if (isEager || !hasPicture(stage.value!)) painter.fetchEarly(isEager)
    watch(placement.isFar, (isFar) => {
      if (!isFar || props.loading !== 'lazy' || !renderer.hasTakenOver.value) return
      placement.wasNear.value = false
      painter.release()
    })
    useTicks(instance, placement, painter.frames)
  })
}

/** What `<CanvasRenderer>` does. Within another drawing it has no elements, and paints nothing itself. */
export function useRenderer(props: CanvasRendererProps, elements?: RendererElements): Renderer {
  if (import.meta.dev) checkRendererProps(props, getCurrentInstance()!.attrs)
  const renderer: Renderer = {
    size: computed(() => ({ width: toLength(props.width), height: toLength(props.height) })),
    errors: shallowRef(),
    hasTakenOver: shallowRef(false),
    hovered: shallowRef(null),
  }
  if (!import.meta.server && elements) usePainting(renderer, props, elements)
  return renderer
}
