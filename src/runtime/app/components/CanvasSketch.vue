<script setup lang="ts" generic="Name extends SketchName">
import { computed, getCurrentInstance, h, onMounted, shallowRef, watchEffect } from 'vue'
import type { VNode } from 'vue'
import { hasThemes } from '#build/canvas/options.mjs'
import { sketches } from '#build/canvas/sketches.mjs'
import type { DrawingProps, SketchName } from '../../core/drawings'
import { dropHeldBackPreloads, stopDownload } from '../renderer/download'
import { usePlacement } from '../renderer/placement'
import { Overlay, overlayContent, Sizer, toLength } from '../renderer/stage'
import { LiveSketch } from '../sketch/live'
import type { Wanted } from '../sketch/live'
import { SketchFromServer } from '../ssr/sketch'
import { statusOf } from '../status'
import { activeTheme } from '../theme'
import type { CanvasStatus, SketchFrameProps } from '../types'

const given = withDefaults(defineProps<SketchFrameProps & {
  /** The name of a sketch in `canvas/`. */
  drawing: Name
  /** The sketch's props. They must be JSON. */
  props?: DrawingProps<Name>
}>(), { sizing: 'fixed', placeholder: undefined })

defineEmits<{
  /** The drawing has come to rest, after a mount or an update. */
  rendered: []
  /** The sketch did not load, or threw. The placeholder stays. */
  error: [error: Error]
}>()

defineSlots<{
  /** HTML above the sketch. */
  overlay?: (props: { status: CanvasStatus }) => unknown
  /** HTML above the sketch until it has come to rest. */
  pending?: () => unknown
  /** HTML above a sketch that has failed. */
  error?: (props: { error: Error }) => unknown
}>()

const { slots, emit } = getCurrentInstance()!
const layer = shallowRef<HTMLElement>()
const { box, wasNear } = usePlacement(layer)
const size = computed(() => ({
  width: toLength(given.width ?? sketches[given.drawing]?.width),
  height: toLength(given.height ?? sketches[given.drawing]?.height),
}))
const drawn = computed(() => given.sizing === 'fill' && box.value?.width ? box.value : size.value)
const zoom = (): number => (box.value?.width ?? 0) / drawn.value.width || 1

function wanted(): Wanted | undefined {
  if (!box.value || (given.loading === 'lazy' && !wasNear.value)) return
  const theme = hasThemes && sketches[given.drawing]?.isThemed ? activeTheme() : 'light'
  return { name: given.drawing, theme, width: Math.round(drawn.value.width), height: Math.round(drawn.value.height) }
}

const json = (): string => JSON.stringify(given.props ?? {})
const live = import.meta.server ? undefined : new LiveSketch({ layer, wanted, json, zoom, emit })
const status = computed(() => statusOf(live?.errors.value))

onMounted(() => {
  if (given.loading !== 'lazy') dropHeldBackPreloads()
  watchEffect(() => layer.value?.style.setProperty('--nuxt-canvas-zoom', `${zoom()}`))
})

function Placeholder(): VNode {
  if (!import.meta.server) return h('span', { onVnodeBeforeUnmount: stopDownload })
  return h(SketchFromServer, { input: { frame: given, drawing: given.drawing, props: given.props, size: size.value } })
}

defineExpose({
  /** `'pending'` until the drawing has come to rest; then `'ready'`, or `'error'` if the sketch failed. */
  status,
})
</script>

<template>
  <div :class="['nuxt-canvas', `nuxt-canvas-${sizing}`]" :data-status="status">
    <div class="nuxt-canvas-stage">
      <Sizer :size="size" />
      <Placeholder v-if="!live?.hasTakenOver.value" class="nuxt-canvas-layer nuxt-canvas-placeholder" />
      <div
        ref="layer"
        class="nuxt-canvas-layer"
        :role="alt ? 'img' : undefined"
        :aria-label="alt || undefined"
        @pointerdown.capture="live?.touch()"
        @pointermove.capture="live?.touch()"
        @focusin="live?.touch()"
      />
      <Overlay
        v-if="$slots.overlay || $slots.pending || $slots.error"
        :content="overlayContent(slots, live?.errors.value)"
      />
    </div>
  </div>
</template>

<style>
/* A copy, since the file itself is in the renderer's chunk. */
@import '../renderer/stage.css';

.nuxt-canvas-container {
  position: absolute; top: 0; left: 0; transform: scale(var(--nuxt-canvas-zoom)); transform-origin: 0 0;
}
/* A context takes these from its element, and the server has no page to take them from. */
.nuxt-canvas-container canvas { direction: ltr; letter-spacing: 0; word-spacing: 0; max-width: none }
/* Beneath whatever a library adds, and at this size whatever style it sets. */
.nuxt-canvas-container > .nuxt-canvas-own {
  position: absolute !important; z-index: -1; left: var(--nuxt-canvas-x); top: var(--nuxt-canvas-y);
  width: var(--nuxt-canvas-width) !important; height: var(--nuxt-canvas-height) !important;
}
</style>
