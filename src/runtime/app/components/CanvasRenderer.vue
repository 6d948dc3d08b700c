<script setup lang="ts">
import { computed, getCurrentInstance, h, inject, shallowRef } from 'vue'
import type { VNode } from 'vue'
import type { CanvasError } from '../../core/list/errors'
import { SHAPES } from '../collected'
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
   * The canvas at its pixel size, or at `scale` pixels per unit.
   *
   * @example
   * link.href = renderer.value.toDataURL({ type: 'image/jpeg', quality: 0.9, scale: 2 })
   */
  toDataURL(given?: string | CanvasExportOptions, givenQuality?: number): string {
    const options = toExportOptions(given, givenQuality)
    return canvasToExport(renderer, canvas.value, options).toDataURL(options.type, options.quality)
  },
  /**
   * The canvas at its pixel size, or at `scale` pixels per unit. Waits for fonts and images.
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
