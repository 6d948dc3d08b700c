<script setup lang="ts">
import { getCurrentInstance, h, shallowRef, watch } from 'vue'
import type { VNode } from 'vue'
import { cameraListeners } from '../editor/camera'
import type { Camera } from '../editor/camera'
import { Steered } from '../editor/parts'
import { Rendered } from '../editor/rendered'
import type { ViewportListeners } from '../listeners'
import { hasListener } from '../renderer/listeners'
import { CanvasGroup, CanvasRect } from '../scene/components'

const props = withDefaults(defineProps<{
  /**
   * The horizontal position of the content's origin. `v-model:x` follows the user's panning.
   *
   * @default 0
   */
  x?: number
  /**
   * The vertical position of the content's origin. `v-model:y` follows the user's panning.
   *
   * @default 0
   */
  y?: number
  /**
   * The content's scale. `v-model:zoom` follows the user's zooming.
   *
   * @default 1
   */
  zoom?: number
  /**
   * How far the user can zoom out. Set this and `maxZoom` to 1 to allow only panning.
   *
   * @default 0.1
   */
  minZoom?: number
  /**
   * How far the user can zoom in.
   *
   * @default 10
   */
  maxZoom?: number
  /** The name for screen readers. By default, an English description of the keys. */
  label?: string
} & /* @vue-ignore */ ViewportListeners>(), {
  x: 0,
  y: 0,
  zoom: 1,
  minZoom: 0.1,
  maxZoom: 10,
  label: 'Pan with the arrow keys, and zoom with plus and minus',
})

defineEmits<{
  'update:x': [x: number]
  'update:y': [y: number]
  'update:zoom': [zoom: number]
}>()

defineSlots<{
  /** The shapes to pan and zoom. */
  default?: () => unknown
}>()

const FIELDS = ['x', 'y', 'zoom'] as const
/** Takes the pointer where there is no shape, past any canvas. Its listener makes it a stop for the keyboard. */
const BACKDROP = { x: -50_000, y: -50_000, width: 100_000, height: 100_000, fill: '#0000', onKeydown() {} }

const instance = getCurrentInstance()!
/** Where it has been steered to, for the fields that no parent holds. */
const own = shallowRef<Partial<Camera>>({})
const shown = (): Camera => ({ x: props.x, y: props.y, zoom: props.zoom, ...own.value })
// Two fingers move within one frame, before a parent has passed the first move back.
let asked: Camera | undefined

for (const field of FIELDS) {
  watch(() => props[field], (value) => {
    if (field in own.value) own.value = { ...own.value, [field]: value }
    asked = undefined
  })
}

const listeners = cameraListeners({
  get: () => asked ?? shown(),
  limits: () => [props.minZoom, props.maxZoom],
  set(camera) {
    for (const field of FIELDS) {
      const isHeld = hasListener(instance, `onUpdate:${field}`) && field in instance.vnode.props!
      if (!isHeld) own.value = { ...own.value, [field]: camera[field] }
      instance.emit(`update:${field}`, camera[field])
    }
    asked = camera
    // A parent may refuse the move.
    requestAnimationFrame(() => {
      asked = undefined
    })
  },
})

function shapes(): VNode {
  const { x, y, zoom } = shown()
  return h(Steered, listeners, () => [
    h(CanvasRect, { ...BACKDROP, label: props.label, cursor: 'grab' }),
    h(CanvasGroup, { x, y, scale: zoom }, () => instance.slots.default?.()),
  ])
}
</script>

<template>
  <Rendered :vnode="shapes()" />
</template>
