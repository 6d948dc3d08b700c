<script setup lang="ts">
import { computed, getCurrentInstance, h } from 'vue'
import type { VNode } from 'vue'
import type { Point } from '../../core/geometry/units'
import type { Side } from '../../core/scene/handles'
import { ARROWS } from '../editor/arrows'
import { grown, pointOf, resized, sweptAngle, turnedBy } from '../editor/frame'
import { Handle } from '../editor/parts'
import { Rendered } from '../editor/rendered'
import type { OwnShapeEvent } from '../input/events'
import type { HandlesListeners } from '../listeners'
import { CanvasGroup, CanvasRect } from '../scene/components'
import type { CanvasFrame, CanvasShapeEvent } from '../types'

defineOptions({ inheritAttrs: false })

const {
  modelValue,
  active = true,
  keepRatio = false,
  color = '#2563eb',
  label = 'Move with the arrow keys, resize with Alt and those, and turn with [ and ]',
} = defineProps<{
  /** The rectangle to edit, as `{ x, y, width, height, rotation }`. Bind it with `v-model`. */
  modelValue: CanvasFrame
  /**
   * `false` hides the handles. The rectangle can still be dragged and focused.
   *
   * @default true
   */
  active?: boolean
  /**
   * Keeps the aspect ratio while resizing. Holding Shift does the same.
   *
   * @default false
   */
  keepRatio?: boolean
  /**
   * The handles' colour.
   *
   * @default '#2563eb'
   */
  color?: string
  /** The name for screen readers. By default, an English description of the keys. */
  label?: string
} & /* @vue-ignore */ HandlesListeners>()

const emit = defineEmits<{
  'update:modelValue': [frame: CanvasFrame]
  'keydown': [event: CanvasShapeEvent]
}>()

const { attrs } = getCurrentInstance()!
const frame = computed({ get: () => modelValue, set: value => emit('update:modelValue', value) })

const SIDES: Side[] = [[0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5], [0, 0], [1, 0], [1, 1], [0, 1]]
const TURN_KEYS: Record<string, number> = { '[': -1, ']': 1 }
const DEGREE = Math.PI / 180
const DRAG_LISTENER = /^onDrag(?:start|end)?(?:Once|Passive)*$/

/** How things stood when a handle was taken. */
let taken: { frame: CanvasFrame, at: Point } | undefined

function onHandleTaken({ press, locate }: OwnShapeEvent): void {
  taken = { frame: { ...frame.value }, at: locate(press!) }
}

function onHandleMoved({ event, locate }: OwnShapeEvent, side: Side, turns: boolean): void {
  const { frame: start, at } = taken!
  frame.value = turns
    ? turnedBy(start, sweptAngle(start, at, locate(event)))
    : resized(start, side, at, locate(event), keepRatio || event.shiftKey)
}

/** A drag gives `x` and then `y`. They go out as one change. */
const dragged: Point = { x: 0, y: 0 }

function onDragged(axis: keyof Point, value: number): void {
  dragged[axis] = value
  if (axis === 'y') frame.value = { ...frame.value, ...dragged }
}

function onKey(shapeEvent: CanvasShapeEvent): void {
  emit('keydown', shapeEvent)
  const { event, preventDefault, stopPropagation } = shapeEvent
  const { key, shiftKey, altKey } = event as UIEvent as KeyboardEvent
  const [across, down = 0] = ARROWS[key] ?? []
  const step = shiftKey ? 10 : 1
  const { value } = frame
  if (key in TURN_KEYS) frame.value = turnedBy(value, TURN_KEYS[key]! * 5 * DEGREE)
  else if (across === undefined) return
  else if (!altKey) frame.value = { ...value, x: value.x + across * step, y: value.y + down * step }
  else frame.value = grown(value, across ? [1, 0.5] : [0.5, 1], { x: across * step, y: down * step }, keepRatio)
  preventDefault()
  stopPropagation()
}

function knob(side: Side, turns = false): VNode {
  const { width, height, rotation } = modelValue
  const listeners = {
    ...Object.fromEntries(Object.entries(attrs).filter(([key]) => DRAG_LISTENER.test(key))),
    onPointerdown: ({ stopPropagation }: CanvasShapeEvent) => stopPropagation(),
    // Before the app's own listeners.
    onDragstartCapture: onHandleTaken,
    onDragCapture: (event: OwnShapeEvent) => onHandleMoved(event, side, turns),
  }
  const look = { ...pointOf(modelValue, side), rotation, frame: { width, height }, color, side, turns }
  return h(Handle, { ...look, ...listeners, draggable: true, frameId: attrs.id })
}

function shapes(): VNode {
  const { x, y, width, height, rotation } = modelValue
  const body = { x, y, width, height, rotation, fill: '#0000', cursor: 'move', draggable: true, label }
  const listeners = {
    'onUpdate:x': (to: number) => onDragged('x', to),
    'onUpdate:y': (to: number) => onDragged('y', to),
    'onKeydown': onKey,
  }
  return h(CanvasGroup, () => [
    h(CanvasRect, { ...body, ...attrs, ...listeners }),
    active && [
      h(Handle, { x, y, rotation, frame: { width, height }, color }),
      knob([0.5, 0], true),
      SIDES.map(side => knob(side)),
    ],
  ])
}
</script>

<template>
  <Rendered :vnode="shapes()" />
</template>
