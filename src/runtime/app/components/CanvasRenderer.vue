<script setup lang="ts">
import { computed, getCurrentInstance, h, shallowRef } from 'vue'
import type { VNode, VNodeArrayChildren } from 'vue'
import type { CanvasError } from '../../core/list/errors'
import { stopDownload } from '../renderer/download'
import { useRenderer } from '../renderer/renderer'
import { Sizer } from '../renderer/sizer'
import { PictureFromServer } from '../ssr/placeholder'
import { statusOf } from '../status'
import type { CanvasHit, CanvasHover, CanvasRendererProps, CanvasShapeEvent, CanvasStatus, CanvasTick } from '../types'

const props = withDefaults(defineProps<CanvasRendererProps>(), {
  width: 300,
  height: 150,
  sizing: 'fixed',
  placeholder: undefined,
})

defineEmits<{
  /** After each paint. */
  rendered: []
  /** An instruction was skipped, or an image or a font failed. Once, while the fault lasts. */
  error: [error: CanvasError]
  /** In each frame, while the canvas is on screen. What the listener changes is painted in that frame. */
  tick: [tick: CanvasTick]
  /** A shape or an instruction with an `id` was clicked. */
  shapeClick: [event: CanvasShapeEvent]
  /** The pointer came onto a shape or an instruction with an `id`. */
  shapeEnter: [event: CanvasShapeEvent]
  /** The pointer left a shape or an instruction with an `id`. */
  shapeLeave: [event: CanvasShapeEvent]
}>()

defineSlots<{
  /** Shapes. */
  default?: () => unknown
  /** HTML above the canvas. */
  overlay?: (props: { status: CanvasStatus, hovered: CanvasHover | null }) => unknown
  /** HTML above the canvas until its first paint. */
  pending?: () => unknown
  /** HTML above the canvas while its last paint left something out. */
  error?: (props: { error: CanvasError }) => unknown
}>()

const { slots } = getCurrentInstance()!
const stage = shallowRef<HTMLElement>()
const canvas = shallowRef<HTMLCanvasElement>()
const renderer = useRenderer(props, { stage, canvas })
const { size, list, errors, hasTakenOver } = renderer
const status = computed(() => statusOf(errors.value))

// From here on the painter sets these. Were Vue to, the canvas would be blank until the next paint.
const firstSize = { width: Math.round(size.value.width), height: Math.round(size.value.height) }

function Placeholder(): VNode {
  if (!import.meta.server) return h('span', { onVnodeBeforeUnmount: stopDownload })
  return h(PictureFromServer, { input: { props, size: size.value, list: () => list.value, shapes: slots.default } })
}

// Not <slot>, whose helper Vue would add to the script of every page, with a canvas or without.
const Overlay = ({ content }: { content: VNodeArrayChildren }): VNode => h('span', content)
Overlay.props = ['content']

function overlayContent(): VNodeArrayChildren {
  const error = errors.value?.[0]
  return [
    error ? slots.error?.({ error }) : undefined,
    status.value === 'pending' ? slots.pending?.() : undefined,
    slots.overlay?.({ status: status.value, hovered: renderer.hovered.value }),
  ]
}

/** The canvas, with all that waits for the next frame painted on it. */
function currentCanvas(): HTMLCanvasElement {
  if (!canvas.value) throw new Error('The canvas is not mounted')
  renderer.paintNow?.()
  return canvas.value
}

defineExpose({
  /** The element. */
  canvas,
  /** `'pending'` until the first paint; then `'error'` if the last one left something out, else `'ready'`. */
  status,
  /** All that the last paint left out. */
  errors: computed((): readonly CanvasError[] => errors.value ?? []),
  /** Paints again in the next frame, for a change that Vue cannot see. */
  redraw: (): void => renderer.painter?.redraw(),
  /**
   * The topmost shape with an id at a point in the drawing's units.
   *
   * @example
   * const id = renderer.value?.hitTest(120, 40)?.id
   */
  hitTest: (x: number, y: number): CanvasHit | null => renderer.shapes?.loaded?.hitTest(x, y) ?? null,
  /**
   * The canvas at its pixel size.
   *
   * @example
   * link.href = renderer.value.toDataURL('image/jpeg', 0.9)
   */
  toDataURL: (type?: string, quality?: number): string => currentCanvas().toDataURL(type, quality),
  /**
   * The canvas at its pixel size.
   *
   * @example
   * const png = await renderer.value.toBlob()
   */
  async toBlob(type?: string, quality?: number): Promise<Blob | null> {
    while (renderer.paintNow?.() === false) await renderer.painter!.loaded
    return new Promise(resolve => currentCanvas().toBlob(resolve, type, quality))
  },
})
</script>

<template>
  <span :class="['nuxt-canvas', `nuxt-canvas-${sizing}`]" :data-status="status">
    <span ref="stage" class="nuxt-canvas-stage">
      <Sizer :size="size" />
      <Placeholder v-if="!hasTakenOver" class="nuxt-canvas-layer nuxt-canvas-placeholder" />
      <canvas
        ref="canvas"
        class="nuxt-canvas-layer"
        :width="firstSize.width"
        :height="firstSize.height"
        :role="alt ? 'img' : undefined"
        :aria-label="alt || undefined"
      />
      <Overlay
        v-if="$slots.overlay || $slots.pending || $slots.error"
        class="nuxt-canvas-layer nuxt-canvas-overlay"
        :content="overlayContent()"
      />
    </span>
  </span>
</template>

<style>
/* The root has no specificity, so any class wins. The layers have plenty, so the page's img and canvas rules lose. */
:where(.nuxt-canvas) { display: block }
:where(.nuxt-canvas-fixed) { display: inline-block; vertical-align: top }
:where(.nuxt-canvas-scale, .nuxt-canvas-fill) { width: 100%; box-sizing: border-box }
:where(.nuxt-canvas-fill), .nuxt-canvas-fill > .nuxt-canvas-stage { width: 100%; height: 100% }
.nuxt-canvas-stage, .nuxt-canvas-kept { display: block; position: relative }
.nuxt-canvas-fixed > .nuxt-canvas-stage { width: max-content; max-width: 100% }
.nuxt-canvas-kept { width: max-content }
.nuxt-canvas .nuxt-canvas-stage .nuxt-canvas-sizer { all: unset; display: block; max-width: 100% }
.nuxt-canvas:not(.nuxt-canvas-fixed) > .nuxt-canvas-stage > .nuxt-canvas-sizer { width: 100%; max-height: 100% }
.nuxt-canvas .nuxt-canvas-stage .nuxt-canvas-layer {
  all: unset; position: absolute; top: 0; left: 0; width: 100%; height: 100%;
}
.nuxt-canvas .nuxt-canvas-stage span.nuxt-canvas-layer { pointer-events: none }
.nuxt-canvas .nuxt-canvas-stage .nuxt-canvas-placeholder { overflow: hidden }
.nuxt-canvas .nuxt-canvas-stage .nuxt-canvas-buttons { overflow: clip; overflow-clip-margin: 4px }
/* Sized by its limits: given a width and a height, an image that fails would show a frame and an icon. */
.nuxt-canvas .nuxt-canvas-stage img.nuxt-canvas-layer {
  width: auto; min-width: 100%; max-width: 100%; height: auto; min-height: 100%; max-height: 100%;
}
/* Where the placeholder outstays the first paint, the canvas is there for the pointer alone. */
.nuxt-canvas .nuxt-canvas-stage .nuxt-canvas-placeholder + canvas { opacity: 0 }
:where(.nuxt-canvas-overlay > *) { pointer-events: auto }
.nuxt-canvas .nuxt-canvas-buttons button { all: unset; position: absolute }
.nuxt-canvas .nuxt-canvas-buttons button:focus-visible {
  outline: 2px solid #000; outline-offset: 2px; box-shadow: 0 0 0 2px #fff;
}
</style>
