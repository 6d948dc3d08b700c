<script setup lang="ts" generic="Name extends SketchName">
import { computed, getCurrentInstance, h, inject, onMounted, shallowRef, watchEffect } from 'vue'
import type { VNode } from 'vue'
import { sketches } from '#build/canvas/sketches.mjs'
import type { DrawingProps, SketchName } from '../../core/drawings'
import { warnOfLostProps } from '../../core/sketch/props'
import { SHAPES } from '../collected'
import type { NestedSketch } from '../collected'
import { checkSketchSlots } from '../development/mistakes'
import type { SketchListeners } from '../listeners'
import { dropHeldBackPreloads, stopDownload } from '../renderer/download'
import { usePlacement } from '../renderer/placement'
import { Overlay, overlayContent, Sizer, toExportOptions, toLength } from '../renderer/stage'
import { awaitedCode } from '../sketch/code'
import { relayFor } from '../sketch/events'
import { LiveSketch } from '../sketch/live'
import type { Wanted } from '../sketch/live'
import { SketchFromServer } from '../ssr/sketch'
import { statusOf } from '../status'
import { activeTheme } from '../theme'
import type { CanvasExportOptions, CanvasStatus, SketchFrameProps } from '../types'

const given = withDefaults(defineProps<SketchFrameProps & /* @vue-ignore */ SketchListeners & {
  /** The name of a file in `app/canvas/` that uses `defineCanvasSketch()`. */
  drawing: Name
  /** The props to pass to the sketch. They are copied as JSON, so functions are left out. */
  props?: DrawingProps<Name>
}>(), { sizing: 'fixed', placeholder: undefined })

defineEmits<{
  rendered: []
  error: [error: Error]
}>()

defineSlots<{
  /** HTML on top of the sketch. */
  overlay?: (props: {
    /** `'pending'` until the sketch has finished drawing, and then `'ready'` or `'error'`. */
    status: CanvasStatus
  }) => unknown
  /** HTML on top of the sketch until it has finished drawing. */
  pending?: () => unknown
  /** HTML on top of the sketch if it has failed. */
  error?: (props: {
    /** Why the sketch failed. */
    error: Error
  }) => unknown
}>()

const instance = getCurrentInstance()!
const { slots, emit } = instance
if (import.meta.dev || import.meta.server) checkSketchSlots(slots)
const Nested = inject(SHAPES, undefined)?.Nested
const layer = shallowRef<HTMLElement>()
const placement = Nested || import.meta.server ? undefined : usePlacement(layer)
const size = computed(() => ({
  width: toLength(given.width ?? sketches[given.drawing]?.width),
  height: toLength(given.height ?? sketches[given.drawing]?.height),
}))
const drawn = computed(() => given.sizing === 'fill' && placement?.box.value?.width ? placement.box.value : size.value)
const zoom = (): number => (placement?.box.value?.width ?? 0) / drawn.value.width || 1

function content(): Pick<Wanted, 'name' | 'json' | 'theme'> {
  const { drawing: name, props = {} } = given
  if (import.meta.dev || (import.meta.server && Nested)) warnOfLostProps(name, props)
  const isThemed = !import.meta.server && sketches[name]?.isThemed
  return { name, json: JSON.stringify(props), theme: isThemed ? activeTheme() : 'light' }
}

function wanted(): Wanted {
  const { width, height } = drawn.value
  const setting = { width: Math.round(width), height: Math.round(height), pixelRatio: devicePixelRatio * zoom() }
  return { ...content(), ...setting, isScaled: given.sizing === 'scale' || zoom() < 1 }
}

const isDue = (): boolean => !!placement!.box.value && (given.loading !== 'lazy' || placement!.wasNear.value)
const live = placement
  && new LiveSketch({ layer, wanted: () => isDue() ? wanted() : undefined, emit, relay: relayFor(instance) })
const status = computed(() => statusOf(live?.errors.value))

onMounted(() => {
  if (!live) return
  if (given.loading !== 'lazy') dropHeldBackPreloads()
  watchEffect(() => layer.value?.style.setProperty('--nuxt-canvas-zoom', `${zoom()}`))
})

const loadApart = awaitedCode(() => import('../sketch/apart'), 'The code for a sketch\'s picture')

function Placeholder(): VNode {
  if (!import.meta.server) return h('span', { onVnodeBeforeUnmount: stopDownload })
  return h(SketchFromServer, { input: { frame: given, drawing: given.drawing, props: given.props, size: size.value } })
}

function asShape(): NestedSketch {
  const draw: NestedSketch['draw'] = import.meta.server
    ? undefined
    : async setting => (await loadApart()).drawStill({ ...content(), ...setting })
  // One that does not exist must still take room, or nothing would ask for it and say so.
  const natural = sketches[given.drawing] ? size.value : { width: 1, height: 1 }
  return { ...content(), size: natural, sizing: given.sizing, draw }
}

defineExpose({
  /** `'pending'` until the sketch has finished drawing. Then `'ready'`, or `'error'` if it failed. */
  status,
  /** The value that the sketch's `mount` returned as `expose`, such as its chart. */
  exposed: computed(() => live?.exposed.value),
  /**
   * Exports what the sketch shows now as a `data:` URL. Takes a media type and a quality, or an object of options.
   *
   * @example
   * link.href = sketch.value.toDataURL({ background: 'white' })
   */
  toDataURL(typeOrOptions?: string | CanvasExportOptions, quality?: number): string {
    const options = toExportOptions(typeOrOptions, quality)
    if (!live?.mount) throw new Error('The sketch is not mounted')
    if (options.theme) throw new Error('To export a sketch in a theme, use toBlob()')
    return live.mount.copy(options).toDataURL(options.type, options.quality)
  },
  /**
   * Exports the sketch as a `Blob`, once it has finished drawing. With a larger `scale` or another `theme`, a second
   * copy is mounted off screen, so the export lacks the visitor's changes.
   *
   * @example
   * const png = await sketch.value.toBlob({ scale: 2 })
   */
  async toBlob(typeOrOptions?: string | CanvasExportOptions, quality?: number): Promise<Blob | null> {
    const options = toExportOptions(typeOrOptions, quality)
    if (!live) throw new Error('The sketch is not mounted')
    const exported = await (await loadApart()).exportAtRest(live, wanted(), options)
    return new Promise(resolve => exported.toBlob(resolve, options.type, options.quality))
  },
})
</script>

<template>
  <Nested v-if="Nested" :drawing="asShape()" />
  <div v-else :class="['nuxt-canvas', 'nuxt-canvas-sketch', `nuxt-canvas-${sizing}`]" :data-status="status">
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

/* The server cannot know the shape of the box that a sketch will fill. */
.nuxt-canvas-sketch.nuxt-canvas-fill .nuxt-canvas-stage img.nuxt-canvas-layer { object-fit: contain }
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
