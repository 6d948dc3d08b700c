<script setup lang="ts">
import { computed, getCurrentInstance, h, shallowRef } from 'vue'
import type { CSSProperties, VNode, VNodeArrayChildren } from 'vue'
import type { CanvasError } from '../../core/list/errors'
import { useRenderer } from '../renderer/renderer'
import { PictureFromServer } from '../ssr/placeholder'
import type { CanvasHover, CanvasRendererProps, CanvasShapeEvent, CanvasStatus, CanvasTick } from '../types'

const props = withDefaults(defineProps<CanvasRendererProps>(), { width: 300, height: 150, sizing: 'fixed', placeholder: undefined })

defineEmits<{
  rendered: []
  error: [error: CanvasError]
  tick: [tick: CanvasTick]
  shapeClick: [event: CanvasShapeEvent]
  shapeEnter: [event: CanvasShapeEvent]
  shapeLeave: [event: CanvasShapeEvent]
}>()

defineSlots<{
  /** Shapes. */
  default?: () => unknown
  /** HTML above the canvas. */
  overlay?: (props: { status: CanvasStatus, hovered: CanvasHover | null }) => unknown
  pending?: () => unknown
  error?: (props: { error: CanvasError }) => unknown
}>()

const stage = shallowRef<HTMLElement>()
const canvas = shallowRef<HTMLCanvasElement>()
const { size, list, errors, hasPainted, hovered, redraw, flush, hitTest } = useRenderer(props, stage, canvas)
const status = computed((): CanvasStatus => errors.value ? errors.value.length ? 'error' : 'ready' : 'pending')

// From here on the painter sets these. Were Vue to, the canvas would be blank until the next paint.
const firstSize = { width: Math.round(size.value.width), height: Math.round(size.value.height) }

const stageStyle = computed((): CSSProperties => {
  const { width, height } = size.value
  // A fixed canvas keeps its shape under a max-width, as an image does.
  return { width: props.sizing === 'fixed' ? `${width}px` : undefined, height: props.sizing === 'fixed' && !(width && height) ? `${height}px` : undefined, aspectRatio: `${width} / ${height}` }
})

const { slots } = getCurrentInstance()!
const Placeholder = (): VNode => import.meta.server ? h(PictureFromServer, { input: { props, size: size.value, list: list.value, shapes: slots.default } }) : h('span')

// Not <slot>, whose helper Vue would add to the script of every page, with a canvas or without.
const Overlay = Object.assign(({ content }: { content: VNodeArrayChildren }): VNode => h('span', content), { props: ['content'] })
const overlayContent = (): VNodeArrayChildren => [
  errors.value ? errors.value[0] && slots.error?.({ error: errors.value[0] }) : slots.pending?.(),
  slots.overlay?.({ status: status.value, hovered: hovered.value }),
]

function current(): HTMLCanvasElement {
  if (!canvas.value) throw new Error('The canvas is not mounted')
  flush()
  return canvas.value
}

defineExpose({
  canvas,
  status,
  /** All that the last paint left out. */
  errors: computed((): readonly CanvasError[] => errors.value ?? []),
  /** Paints again in the next frame, for a change that Vue cannot see. */
  redraw,
  /** The topmost shape with an id at a point in the drawing's units. */
  hitTest,
  toDataURL: (type?: string, quality?: number): string => current().toDataURL(type, quality),
  toBlob: (type?: string, quality?: number): Promise<Blob | null> => new Promise(resolve => current().toBlob(resolve, type, quality)),
})
</script>

<template>
  <span :class="['nuxt-canvas', `nuxt-canvas-${sizing}`]">
    <span ref="stage" class="nuxt-canvas-stage" :style="stageStyle">
      <Placeholder v-if="!hasPainted" class="nuxt-canvas-layer nuxt-canvas-placeholder" />
      <canvas ref="canvas" class="nuxt-canvas-layer" :width="firstSize.width" :height="firstSize.height" :role="alt ? 'img' : undefined" :aria-label="alt || undefined" />
      <Overlay v-if="$slots.overlay || $slots.pending || $slots.error" class="nuxt-canvas-layer nuxt-canvas-overlay" :content="overlayContent()" />
    </span>
  </span>
</template>

<style>
/* The root has no specificity, so any class wins. The layers have plenty, so the page's img and canvas rules do not. */
:where(.nuxt-canvas) { display: block }
:where(.nuxt-canvas-fixed) { display: inline-block; vertical-align: top }
:where(.nuxt-canvas-scale, .nuxt-canvas-fill) { width: 100%; box-sizing: border-box }
:where(.nuxt-canvas-fill), .nuxt-canvas-fill > .nuxt-canvas-stage { width: 100%; height: 100% }
.nuxt-canvas-stage { display: block; position: relative; max-width: 100% }
.nuxt-canvas .nuxt-canvas-stage .nuxt-canvas-layer { all: unset; position: absolute; top: 0; left: 0; width: 100%; height: 100% }
.nuxt-canvas .nuxt-canvas-stage span.nuxt-canvas-layer { pointer-events: none }
.nuxt-canvas .nuxt-canvas-stage .nuxt-canvas-placeholder { overflow: hidden }
.nuxt-canvas .nuxt-canvas-stage .nuxt-canvas-buttons { overflow: clip; overflow-clip-margin: 4px }
/* Sized by its limits: given a width and a height, an image that fails would show a frame and an icon. */
.nuxt-canvas .nuxt-canvas-stage img.nuxt-canvas-layer {
  width: auto; min-width: var(--nuxt-canvas-width, 100%); max-width: var(--nuxt-canvas-width, 100%);
  height: auto; min-height: var(--nuxt-canvas-height, 100%); max-height: var(--nuxt-canvas-height, 100%);
}
:where(.nuxt-canvas-overlay > *) { pointer-events: auto }
.nuxt-canvas .nuxt-canvas-buttons button { all: unset; position: absolute }
.nuxt-canvas .nuxt-canvas-buttons button:focus-visible { outline: 2px solid #000; outline-offset: 2px; box-shadow: 0 0 0 2px #fff }
</style>
