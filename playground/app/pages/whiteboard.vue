<script setup lang="ts">
import type { CanvasFrame, CanvasShapeEvent } from '../../../src/module'

interface Item { id: number, frame: CanvasFrame, text: string, src?: string, fill?: string }

useHead({ title: 'Whiteboard' })

const BOARD = { width: 960, height: 600 }
const PAPERS = ['#fde68a', '#bbf7d0', '#fbcfe8']
const BIN = 'M-20-14h40M-7-14v-8h14v8M-15-14l3 36h24l3-36'
const PICTURE = { text: 'A mountain ridge', src: '/ridge.jpg' }

const frameAt = (x: number, y: number, width = 200, rotation = 0) => ({ x, y, width, height: 180, rotation })
const items = ref<Item[]>([
  { id: 1, frame: frameAt(70, 80, 200, -0.06), text: 'Drag me to the bin', fill: PAPERS[0] },
  { id: 2, frame: frameAt(330, 90, 300, 0.04), ...PICTURE },
  { id: 3, frame: frameAt(240, 330), text: 'Choose me, then press again to write', fill: PAPERS[1] },
])
let lastId = items.value.length
const camera = reactive({ x: 0, y: 0, zoom: 1 })
const chosenId = ref<number>()
const edited = ref<Item>()
const isOverBin = ref(false)
const isExporting = ref(false)
const board = useTemplateRef('board')

function add(content: Omit<Item, 'id' | 'frame'>) {
  const [x, y] = [(600 - camera.x) / camera.zoom, (300 - camera.y) / camera.zoom]
  chosenId.value = ++lastId
  items.value.push({ id: lastId, frame: frameAt(x + lastId % 5 * 14, y, content.src ? 300 : 200), ...content })
}

function remove(id: unknown) {
  items.value = items.value.filter(item => item.id !== id)
  isOverBin.value = false
}

function choose(id?: number) {
  chosenId.value = id
}

let focusBeforeEditing: HTMLElement | null = null

function stopEditing() {
  edited.value = undefined
  focusBeforeEditing?.focus()
}

function press(item: Item) {
  focusBeforeEditing = document.activeElement as HTMLElement | null
  if (chosenId.value === item.id && !item.src) edited.value = item
  choose(item.id)
}

function onKey(item: Item, { event }: CanvasShapeEvent) {
  if (event instanceof KeyboardEvent && ['Delete', 'Backspace'].includes(event.key)) remove(item.id)
}

/** Lays the text field over its note. A unit of the board is a share of the overlay's width. */
function editorStyle({ frame, fill }: Item) {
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

async function download() {
  isExporting.value = true
  await nextTick()
  const href = URL.createObjectURL((await board.value!.toBlob({ scale: 2 }))!)
  isExporting.value = false
  Object.assign(document.createElement('a'), { href, download: 'whiteboard.png' }).click()
  URL.revokeObjectURL(href)
}

const vFocus = { mounted: (field: HTMLTextAreaElement) => field.select() }
</script>

<template>
  <div>
    <h1>Whiteboard</h1>
    <p class="lead">
      Drag the board to pan it, and scroll or pinch to zoom. By keyboard, Enter chooses and edits, the arrows move, Alt
      resizes, [ and ] turn, and Delete removes.
    </p>
    <p class="row">
      <button @click="add({ text: 'New note', fill: PAPERS[lastId % PAPERS.length] })">Add a note</button>
      <button @click="add(PICTURE)">Add a picture</button>
      <button class="button primary" @click="download">Export</button>
    </p>
    <CanvasRenderer ref="board" v-bind="BOARD" sizing="scale" sizes="min(960px, 100vw)" class="board" alt="Notes">
      <CanvasRect v-bind="BOARD" fill="#f1f0ec" />
      <CanvasViewport v-model:x="camera.x" v-model:y="camera.y" v-model:zoom="camera.zoom" @click="choose()">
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
          v-for="item in isExporting ? [] : items"
          :id="item.id"
          :key="item.id"
          v-model="item.frame"
          :active="item.id === chosenId"
          :keep-ratio="!!item.src"
          :label="item.text"
          @click.stop="press(item)"
          @dragstart="choose(item.id)"
          @keydown="onKey(item, $event)"
        />
      </CanvasViewport>
      <CanvasGroup
        v-if="!isExporting"
        :x="880"
        :y="520"
        :scale="isOverBin ? 1.25 : 1"
        :transition="150"
        label="Bin"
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
            @blur="edited = undefined"
            @keydown.esc="stopEditing"
          />
        </span>
      </template>
    </CanvasRenderer>
  </div>
</template>

<style scoped>
.board { max-width: 960px }
.editor { position: absolute; inset: 0; overflow: hidden; container-type: inline-size }
textarea {
  position: absolute; margin: 0; border: 0; transform-origin: 0 0; color: #000; font: 1em/1.2 'Inter Variable';
  resize: none;
}
</style>
