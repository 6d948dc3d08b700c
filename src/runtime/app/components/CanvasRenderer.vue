<script setup lang="ts">
import { computed, getCurrentInstance, h, inject, shallowRef } from 'vue'
import type { VNode } from 'vue'
import type { CanvasError } from '../../core/list/errors'
import { SHAPES } from '../collected'
import type { RendererListeners } from '../listeners'
import { stopDownload } from '../renderer/download'
import { canvasToExport } from '../renderer/export'
import { useRenderer } from '../renderer/renderer'
import { Overlay, overlayContent, Sizer, toExportOptions } from '../renderer/stage'
import { PictureFromServer } from '../ssr/placeholder'
import { statusOf } from '../status'
import type {
  CanvasExportOptions,
  CanvasHit,
  CanvasHover,
  CanvasRendererProps,
  CanvasShapeEvent,
  CanvasStatus,
  CanvasTick,
} from '../types'

const props = withDefaults(defineProps<CanvasRendererProps & /* @vue-ignore */ RendererListeners>(), {
  width: 300,
  height: 150,
  sizing: 'fixed',
  placeholder: undefined,
})

defineEmits<{
  rendered: []
  error: [error: CanvasError]
  tick: [tick: CanvasTick]
  shapeClick: [event: CanvasShapeEvent]
  shapeEnter: [event: CanvasShapeEvent]
  shapeLeave: [event: CanvasShapeEvent]
}>()

defineSlots<{
  /** Shapes such as `<CanvasRect>`. They are drawn in template order, on top of `drawInstructions`. */
  default?: () => unknown
  /** HTML on top of the canvas, such as a tooltip. */
  overlay?: (props: {
    /** `'pending'` until the first draw, and then `'ready'` or `'error'`. */
    status: CanvasStatus
    /** The shape that is hovered or has keyboard focus, or `null`. */
    hovered: CanvasHover | null
  }) => unknown
  /** HTML on top of the canvas until the first draw. It is server-rendered too. */
  pending?: () => unknown
  /** HTML on top of the canvas while the last draw had an error. */
  error?: (props: {
    /** The first error of the last draw. */
    error: CanvasError
  }) => unknown
}>()

const { slots } = getCurrentInstance()!
const stage = shallowRef<HTMLElement>()
const canvas = shallowRef<HTMLCanvasElement>()
const Nested = inject(SHAPES, undefined)?.Nested
const renderer = useRenderer(props, Nested ? undefined : { stage, canvas })
const { size, errors, hovered, hasTakenOver } = renderer
const status = computed(() => statusOf(errors.value))

// From here on the painter sets these. Were Vue to, the canvas would be blank until the next paint.
const firstSize = { width: Math.round(size.value.width), height: Math.round(size.value.height) }

function Placeholder(): VNode {
  if (!import.meta.server) return h('span', { onVnodeBeforeUnmount: stopDownload })
  return h(PictureFromServer, { input: { props, size: size.value, shapes: slots.default } })
}

defineExpose({
  /** The `<canvas>` element. */
  canvas,
  /** `'pending'` until the first draw. Then `'error'` if the last draw had an error, and otherwise `'ready'`. */
  status,
  /** The errors of the last draw. */
  errors: computed((): readonly CanvasError[] => errors.value ?? []),
  /** Draws again in the next frame, and retries failed images. Call it after a change that is not reactive. */
  redraw: (): void => renderer.painter?.redraw(),
  /**
   * Returns the topmost shape with an `id` at a point in the drawing's coordinates, or `null`.
   *
   * @example
   * const id = renderer.value?.hitTest(120, 40)?.id
   */
  hitTest: (x: number, y: number): CanvasHit | null => renderer.shapes?.loaded?.hitTest(x, y) ?? null,
  /**
   * Exports the canvas as a `data:` URL. Takes a media type and a quality, or an object of options.
   *
   * @example
   * link.href = renderer.value.toDataURL({ type: 'image/jpeg', quality: 0.9, scale: 2 })
   */
  toDataURL(given?: string | CanvasExportOptions, givenQuality?: number): string {
    const options = toExportOptions(given, givenQuality)
    return canvasToExport(renderer, canvas.value, options).toDataURL(options.type, options.quality)
  },
  /**
   * Exports the canvas as a `Blob`, once its fonts and images have loaded. Takes a media type and a quality, or an
   * object of options.
   *
   * @example
   * const png = await renderer.value.toBlob({ scale: 1 })
   */
  async toBlob(given?: string | CanvasExportOptions, givenQuality?: number): Promise<Blob | null> {
    const options = toExportOptions(given, givenQuality)
    if (options.region === 'content') await renderer.shapes?.load()
    while (renderer.paintNow?.() === false) await renderer.painter!.loaded
    const exported = canvasToExport(renderer, canvas.value, options)
    return new Promise(resolve => exported.toBlob(resolve, options.type, options.quality))
  },
})
</script>

<template>
  <Nested v-if="Nested" :drawing="{ props, size, slots }" />
  <span v-else :class="['nuxt-canvas', `nuxt-canvas-${sizing}`]" :data-status="status">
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
        :content="overlayContent(slots, errors, { hovered })"
      />
    </span>
  </span>
</template>

<style src="../renderer/stage.css" />
