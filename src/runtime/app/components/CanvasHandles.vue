<script setup lang="ts">
import { computed, getCurrentInstance, h } from 'vue'
import type { VNode } from 'vue'
import type { Point } from '../../core/geometry/units'
import { grown, resized, sweptAngle, turnedBy } from '../editor/frame'
import type { Side } from '../editor/frame'
import { ARROWS, followPress } from '../figures/gesture'
import { Rendered } from '../editor/rendered'
import { SteadyGroup, SteadyOutline } from '../figures/steady'
import type { OwnShapeEvent } from '../input/events'
import { CanvasCircle, CanvasGroup, CanvasLine, CanvasRect } from '../scene/components'
import type { CanvasFrame, CanvasShapeEvent } from '../types'

defineOptions({ inheritAttrs: false })

const {
  modelValue,
  active = true,
  keepRatio = false,
  color = '#2563eb',
  label = 'Move with the arrow keys, resize with Alt and those, and turn with [ and ]',
} = defineProps<{
  modelValue: CanvasFrame
  /** With `false` the handles are hidden, and the frame can still be dragged and focused. */
  active?: boolean
  /** Keeps the ratio of the width to the height. Shift does so too. */
  keepRatio?: boolean
  color?: string
  /** Its name for the keyboard and for screen readers. */
  label?: string
}>()

const emit = defineEmits<{
  'update:modelValue': [frame: CanvasFrame]
  'keydown': [event: CanvasShapeEvent]
}>()

const { attrs } = getCurrentInstance()!
const frame = computed({ get: () => modelValue, set: value => emit('update:modelValue', value) })

const SIDES: Side[] = [[0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5], [0, 0], [1, 0], [1, 1], [0, 1]]
const CURSORS = ['ew-resize', 'nwse-resize', 'ns-resize', 'nesw-resize']
/** In CSS pixels. A handle takes the pointer well beyond what is drawn of it, for fingers. */
const HANDLE = { size: 9, reach: 14, stem: 28 }
const TURN_KEYS: Record<string, number> = { '[': -1, ']': 1 }
const DEGREE = Math.PI / 180

function cursorFor([across, down]: Side): string {
  const angle = Math.atan2(down - 0.5, across - 0.5) + (frame.value.rotation ?? 0)
  return CURSORS.at(Math.round(angle / (45 * DEGREE)) % 4)!
}

/** The handle that the press began on, which it passes on its way to the outer group. */
let pressed: Side | 'turn' | undefined

function onPress(shapeEvent: CanvasShapeEvent): void {
  const { event, locate, stopPropagation } = shapeEvent as OwnShapeEvent
  const handle = pressed
  pressed = undefined
  if (!handle || event.button !== 0) return
  stopPropagation()
  const start = { ...frame.value }
  const from = locate(event)
  followPress(event as PointerEvent, {
    onMove(move) {
      frame.value = handle === 'turn'
        ? turnedBy(start, sweptAngle(start, from, locate(move)))
        : resized(start, handle, from, locate(move), keepRatio || move.shiftKey)
    },
  })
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

function knob(handle: Side | 'turn', y: number, cursor: string): VNode[] {
  const onPointerdown = (): void => {
    pressed = handle
  }
  return [
    h(CanvasCircle, { y, radius: HANDLE.size / 2, fill: '#fff', stroke: color }),
    h(CanvasCircle, { y, radius: HANDLE.reach, fill: '#0000', cursor, onPointerdown }),
  ]
}

function shapes(): VNode {
  const { x, y, width, height, rotation } = modelValue
  const body = { x, y, width, height, rotation, fill: '#0000', cursor: 'move', draggable: true, label }
  const listeners = {
    'onUpdate:x': (to: number) => onDragged('x', to),
    'onUpdate:y': (to: number) => onDragged('y', to),
    'onKeydown': onKey,
  }
  return h(CanvasGroup, { onPointerdown: onPress }, () => [
    h(CanvasRect, { ...body, ...attrs, ...listeners }),
    active && h(CanvasGroup, { x, y, rotation }, () => [
      h(SteadyOutline, { width, height, stroke: color }),
      h(SteadyGroup, { x: width / 2 }, () => [
        h(CanvasLine, { points: [0, 0, 0, -HANDLE.stem], stroke: color }),
        knob('turn', -HANDLE.stem, 'grab'),
      ]),
      SIDES.map(side =>
        h(SteadyGroup, { x: side[0] * width, y: side[1] * height }, () => knob(side, 0, cursorFor(side)))),
    ]),
  ])
}
</script>

<template>
  <Rendered :vnode="shapes()" />
</template>
