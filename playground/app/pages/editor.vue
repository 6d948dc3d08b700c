<script setup lang="ts">
import type { CanvasError } from 'nuxt-canvas'

useHead({ title: 'Editor' })

const FIRST_LIST = `[
  // Comments and trailing commas are fine here.
  { "type": "fillStyle", "color": "#1c1917" },
  { "type": "fillRect", "x": 0, "y": 0, "width": 360, "height": 200 },
  { "type": "fillStyle", "color": "#fb923c" },
  { "type": "arc", "x": 310, "y": 180, "radius": 90, "startAngle": 0, "endAngle": 6.3 },
  { "type": "fill" },
  { "type": "fillStyle", "color": "white" },
  { "type": "font", "value": "700 34px Inter" },
  { "type": "textBox", "text": "One list, drawn twice", "x": 24, "y": 24, "width": 220 },
]`
const { draft, isUnsaved, reset } = useDraft({ text: FIRST_LIST, width: 360, height: 200 })
const size = computed(() => ({ width: draft.width, height: draft.height }))
const route = `${useRuntimeConfig().app.baseURL}api/canvas.png`
const { name: theme } = useCanvasTheme()
const input = useTemplateRef('input')
const renderer = useTemplateRef('renderer')

const read = computed(() => readDrawing(draft.text))
// The last text that could be read stays on show while the next is being typed.
const readable = shallowRef(read.value.drawing!)
watch(read, ({ drawing }) => {
  if (!drawing) return
  // A size in the text counts when it changes, or each key would undo what was set in the fields.
  for (const side of ['width', 'height'] as const) {
    if (drawing[side] !== readable.value[side]) draft[side] = Number(drawing[side]) || draft[side]
  }
  readable.value = drawing
}, { flush: 'sync' })
const drawing = computed(() => ({ ...size.value, theme: theme.value, instructions: readable.value.instructions }))

const live = shallowRef<Blob | null>()
const served = useServerPicture(route, drawing)
const skipped = ref<CanvasError[]>([])

const faults = computed((): Fault[] => {
  const { fault, places } = read.value
  if (fault) return [fault]
  const indexIn = (message: string) => Number(/^Instruction (\d+)/.exec(message)?.[1])
  const at = (message: string, index = -1) =>
    ({ message, offset: places[index]?.offset, length: places[index]?.length })
  const { messages } = served.value
  return [
    ...messages.map(message => at(message, indexIn(message))),
    ...skipped.value.filter(({ index }) => !messages.some(message => indexIn(message) === index))
      .map(({ message, index }) => at(message, index)),
  ].sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0))
})

async function onRendered() {
  skipped.value = [...renderer.value!.errors]
  live.value = await renderer.value!.toBlob()
}

const notice = ref('')
watch(() => draft.text, () => notice.value = '')
const formats = { 'URL': asUrl, 'curl command': asCurl, 'component': asComponent }

async function copy(name: keyof typeof formats) {
  if (read.value.fault) {
    notice.value = 'Nothing was copied: the list has a mistake.'
    return
  }
  const snippet = formats[name](new URL(route, location.href).href, drawing.value)
  try {
    await navigator.clipboard.writeText(snippet)
    const isTooLong = name === 'URL' && snippet.length > 8000
    notice.value = `Copied the ${name}.${isTooLong ? ' It is too long for most servers: use the curl command.' : ''}`
  }
  catch {
    notice.value = 'The browser allows copying only on HTTPS and on localhost.'
  }
}
</script>

<template>
  <div>
    <h1>Editor</h1>
    <p class="lead needs-scripts">
      Type or paste a list. Your browser and the server each draw it. F8 goes to the next mistake.
    </p>
    <p class="lead without-scripts">This is a list, and the server's picture of it. Changing it needs scripts.</p>
    <div class="row needs-scripts">
      <label class="row">Width <input v-model.number="draft.width" type="number" min="1" max="4096"></label>
      <label class="row">Height <input v-model.number="draft.height" type="number" min="1" max="4096"></label>
      <button @click="reset">Start again</button>
    </div>
    <ListEditor ref="input" v-model="draft.text" label="Instructions" :faults />
    <p v-if="isUnsaved" role="alert">This browser does not let the list be saved. Copy it before you leave.</p>
    <div role="status" class="faults">
      <p v-for="fault in faults" :key="fault.message">
        <button v-if="fault.offset !== undefined" @click="input?.select(fault)">
          {{ describePlace(draft.text, fault.offset) }}
        </button>
        {{ fault.message }}
      </p>
    </div>
    <div class="pictures">
      <figure>
        <figcaption class="needs-scripts">Live canvas</figcaption>
        <!-- At the server's resolution, whatever its size on the page, so that the two can be compared. -->
        <CanvasRenderer
          ref="renderer"
          v-bind="size"
          class="picture live"
          :pixel-ratio="1"
          :draw-instructions="drawing.instructions"
          alt="The list, drawn by the browser"
          @rendered="onRendered"
        />
      </figure>
      <figure class="needs-scripts">
        <figcaption>Server picture</figcaption>
        <img v-if="served.url" :src="served.url" class="picture" alt="The list, drawn by the server">
      </figure>
      <PictureDifference class="needs-scripts" :live="live" :served="served.blob" />
    </div>
    <p class="row needs-scripts">
      <button v-for="(_, name) in formats" :key="name" @click="copy(name)">Copy as {{ name }}</button>
      <a v-if="served.url && !read.fault" :href="served.url" download="canvas.png" class="button primary">
        Download PNG
      </a>
      <span role="status">{{ notice }}</span>
    </p>
  </div>
</template>

<style scoped>
input[type=number] { width: 84px }
.faults p { margin: 0 0 12px; color: light-dark(#b91c1c, #fca5a5); overflow-wrap: anywhere }
.pictures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(280px, 100%), 1fr)); gap: 16px }
.pictures figure { min-width: 0; margin: 0 }
.pictures :deep(figcaption) { margin-bottom: 8px; color: var(--soft); font-size: 14px }
:deep(.picture) { max-width: 100%; background: repeating-conic-gradient(#e7e5e4 0 25%, #fff 0 50%) 0 0 / 16px 16px }
</style>
