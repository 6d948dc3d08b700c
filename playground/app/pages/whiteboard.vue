<script setup lang="ts">
import type { CanvasFrame, CanvasShapeEvent } from '../../../src/module'
import type { BoardItem } from '../composables/useBoard'

useHead({ title: 'Whiteboard' })

const BOARD = { width: 960, height: 600 }
const PAPERS = ['#fde68a', '#bbf7d0', '#fbcfe8']
const BIN = 'M-20-14h40M-7-14v-8h14v8M-15-14l3 36h24l3-36'
const PICTURE = { text: 'A mountain ridge', src: '/ridge.jpg' }
const GAP = 20
/** CSS pixels that a press on the text field may wander and still place the caret. */
const SLOP = 6

const camera = reactive({ x: 0, y: 0, zoom: 1 })
const chosenId = ref<number>()
const editedId = ref<number>()
const isDragging = ref(false)
const isOverBin = ref(false)
const isExporting = ref(false)
const board = useTemplateRef('board')

const frameAt = (x: number, y: number, width = 200, rotation = 0) => ({ x, y, width, height: 180, rotation })
const { items, notice, canUndo, canRedo, undo, redo } = useBoard([
  { id: 1, frame: frameAt(70, 80, 200, -0.06), text: 'Drag me to the bin', fill: PAPERS[0] },
  { id: 2, frame: frameAt(330, 90, 300, 0.04), ...PICTURE },
  { id: 3, frame: frameAt(240, 330), text: 'Choose me, then press again to write', fill: PAPERS[1] },
], () => isDragging.value || editedId.value !== undefined)

const chosen = computed(() => items.value.find(item => item.id === chosenId.value))
const edited = computed(() => items.value.find(item => item.id === editedId.value))
const nameOf = ({ text }: BoardItem) => text.trim() || 'Empty note'

const overlap = (a: CanvasFrame, b: CanvasFrame) => a.x < b.x + b.width + GAP && b.x < a.x + a.width + GAP
  && a.y < b.y + b.height + GAP && b.y < a.y + a.height + GAP

/** The first free place in view. If there is none, the view moves to one below all others. */
function freeFrame(width: number) {
  const { x: panX, y: panY, zoom } = camera
  // The bin has the right edge.
  const view = { x: -panX / zoom, y: -panY / zoom, width: (BOARD.width - 140) / zoom, height: BOARD.height / zoom }
  for (let y = view.y + GAP; y + 180 < view.y + view.height; y += GAP / zoom) {
    for (let x = view.x + GAP; x + width < view.x + view.width; x += GAP / zoom) {
      if (!items.value.some(item => overlap(item.frame, frameAt(x, y, width)))) return frameAt(x, y, width)
    }
  }
  const y = Math.max(view.y, ...items.value.map(({ frame }) => frame.y + frame.height)) + 2 * GAP
  const wider = Math.min(zoom, 1)
  Object.assign(camera, { x: -view.x * wider, y: (GAP - y) * wider, zoom: wider })
  return frameAt(view.x + GAP, y, width)
}

function add(content: Omit<BoardItem, 'id' | 'frame'>) {
  chosenId.value = Math.max(0, ...items.value.map(item => item.id)) + 1
  items.value.push({ id: chosenId.value, frame: freeFrame(content.src ? 300 : 200), ...content })
}

function remove(id: unknown) {
  items.value = items.value.filter(item => item.id !== id)
  isOverBin.value = false
}

let focusBeforeEditing: HTMLElement | null = null

function stopEditing() {
  editedId.value = undefined
  focusBeforeEditing?.focus()
}

function press(item: BoardItem) {
  focusBeforeEditing = document.activeElement as HTMLElement | null
  if (chosenId.value === item.id && !item.src) editedId.value = item.id
  chosenId.value = item.id
}

function onItemKey(item: BoardItem, { event }: CanvasShapeEvent) {
  if (!(event instanceof KeyboardEvent)) return
  if (/^(?:Arrow|\[|\])/.test(event.key)) chosenId.value = item.id
  if (!['Delete', 'Backspace'].includes(event.key)) return
  // Or the focus would leave the board with its button.
  board.value!.$el.querySelector('button').focus()
  remove(item.id)
}

function onPageKey(event: KeyboardEvent) {
  const key = event.key.toLowerCase()
  // The text field has an undo of its own.
  if (edited.value || !(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key)) return
  event.preventDefault()
  if (key === 'y' || event.shiftKey) redo()
  else undo()
}

onMounted(() => addEventListener('keydown', onPageKey))
onBeforeUnmount(() => removeEventListener('keydown', onPageKey))

/** Lays the text field over its note. A unit of the board is a share of the overlay's width. */
function editorStyle({ frame, fill }: BoardItem) {
  const length = (units: number) => `${units * 100 / BOARD.width}cqw`
  const zoomed = (units: number) => length(units * camera.zoom)
  return {
    left: length(camera.x + frame.x * camera.zoom),
    top: length(camera.y + frame.y * camera.zoom),
    width: zoomed(frame.width),
    height: zoomed(frame.height),
    padding: zoomed(16),
    fontSize: zoomed(26),
    rotate: `${frame.rotation}rad`,
    background: fill,
  }
}

let grip: { press: PointerEvent, from: CanvasFrame, isMoving: boolean } | undefined

/** The field covers its note, so it moves the note itself. A click still places the caret. */
function gripField({ frame }: BoardItem, press: PointerEvent) {
  grip = press.button ? undefined : { press, from: frame, isMoving: false }
  if (grip) (press.target as Element).setPointerCapture(press.pointerId)
}

function dragField(item: BoardItem, { pointerId, clientX, clientY }: PointerEvent) {
  if (grip?.press.pointerId !== pointerId) return
  const { press, from } = grip
  const [across, down] = [clientX - press.clientX, clientY - press.clientY]
  grip.isMoving ||= Math.hypot(across, down) > SLOP
  if (!grip.isMoving) return
  const scale = camera.zoom * (press.target as Element).parentElement!.clientWidth / BOARD.width
  item.frame = { ...from, x: from.x + across / scale, y: from.y + down / scale }
}

function releaseField() {
  grip = undefined
}

/** Sharp, unless the board is so wide that a browser would refuse the canvas. */
function exportScale() {
  const spreadOf = (axis: 'x' | 'y') => {
    const starts = items.value.map(({ frame }) => frame[axis])
    return Math.max(0, ...starts) - Math.min(0, ...starts) + BOARD.width
  }
  return Math.min(2, 4096 / Math.sqrt(spreadOf('x') * spreadOf('y')))
}

async function download() {
  isExporting.value = true
  try {
    await nextTick()
    const picture = await board.value!.toBlob({ region: 'content', background: '#f1f0ec', scale: exportScale() })
    const href = URL.createObjectURL(picture!)
    Object.assign(document.createElement('a'), { href, download: 'whiteboard.png' }).click()
    URL.revokeObjectURL(href)
  }
  catch {
    notice.value = 'The board could not be exported.'
  }
  finally {
    isExporting.value = false
  }
}

const vFocus = { mounted: (field: HTMLTextAreaElement) => field.select() }
</script>

<template>
  <div>
    <h1>Whiteboard</h1>
    <p class="lead without-scripts">This is the server's picture of the board. Changing it needs scripts.</p>
    <p class="lead needs-scripts">
      Drag the board to pan it. To zoom, pinch, or scroll with Ctrl or after a click on it. By keyboard, Enter chooses
      and edits, the arrows move, Alt resizes, [&nbsp;and&nbsp;] turn, Delete removes and Ctrl+Z undoes.
      This browser keeps the board.
    </p>
    <p class="row needs-scripts">
      <button @click="add({ text: 'New note', fill: PAPERS[items.length % PAPERS.length] })">Add a note</button>
      <button @click="add(PICTURE)">Add a picture</button>
      <button :aria-disabled="!canUndo" @click="undo">Undo</button>
      <button :aria-disabled="!canRedo" @click="redo">Redo</button>
      <button class="button primary" @click="download">Export</button>
    </p>
    <p v-if="notice" role="alert">{{ notice }}</p>
    <CanvasRenderer ref="board" v-bind="BOARD" sizing="scale" sizes="min(960px, 100vw)" class="board" alt="Notes">
      <CanvasViewport
        v-model:x="camera.x"
        v-model:y="camera.y"
        v-model:zoom="camera.zoom"
        @click="chosenId = undefined"
        @dragstart="isDragging = true"
        @dragend="isDragging = false"
      >
        <CanvasGroup v-for="{ id, frame: { x, y, rotation, ...size }, ...item } in items" :key="id" :x :y :rotation>
          <CanvasRect v-bind="size" :fill="item.fill ?? '#fff'" :shadow="{ color: '#0003', blur: 12, y: 4 }" />
          <CanvasImage v-if="item.src" v-bind="size" :src="item.src" fit="cover" />
          <CanvasText
            v-else
            :text="item.text"
            :x="16"
            :y="16"
            :width="Math.max(1, size.width - 32)"
            :height="Math.max(1, size.height - 32)"
            font="26px Inter"
          />
        </CanvasGroup>
        <CanvasHandles
          v-for="item in items"
          :id="item.id"
          :key="item.id"
          v-model="item.frame"
          :active="item.id === chosenId"
          :keep-ratio="!!item.src"
          :label="nameOf(item)"
          @click.stop="press(item)"
          @dragstart="chosenId = item.id"
          @keydown="onItemKey(item, $event)"
        />
      </CanvasViewport>
      <CanvasGroup
        v-if="!isExporting"
        :x="880"
        :y="520"
        :scale="isOverBin ? 1.25 : 1"
        :transition="150"
        :label="chosen ? `Bin: remove ${nameOf(chosen)}` : 'Bin'"
        @click="remove(chosenId)"
        @dragenter="isOverBin = true"
        @dragleave="isOverBin = false"
        @drop="remove($event.dragged)"
      >
        <CanvasCircle :radius="52" :fill="isOverBin ? '#dc2626' : '#44403c'" :transition="150" />
        <CanvasPath :path="BIN" stroke="#fff" :line-width="4" line-join="round" />
      </CanvasGroup>
      <template #overlay>
        <span v-if="edited" class="editor">
          <textarea
            v-model="edited.text"
            v-focus
            aria-label="The note's text"
            :style="editorStyle(edited)"
            @blur="editedId = undefined"
            @keydown.esc="stopEditing"
            @pointerdown="gripField(edited, $event)"
            @pointermove="dragField(edited, $event)"
            @lostpointercapture="releaseField"
            @dragstart.prevent
          />
        </span>
      </template>
    </CanvasRenderer>
  </div>
</template>

<style scoped>
.board { max-width: 960px; background: #f1f0ec }
.editor { position: absolute; inset: 0; overflow: hidden; container-type: inline-size; pointer-events: none }
textarea {
  position: absolute; margin: 0; border: 0; transform-origin: 0 0; color: #000; font: 1em/1.2 'Inter Variable';
  box-sizing: border-box; min-height: 0; border-radius: 0; overflow: hidden; resize: none; pointer-events: auto;
  letter-spacing: 0; line-break: strict; text-rendering: geometricPrecision; touch-action: none;
}
</style>
