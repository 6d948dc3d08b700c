<script setup lang="ts">
import type { CanvasError, Drawing } from 'nuxt-canvas'

useHead({ title: 'Editor' })

const text = ref(`[
  // Comments and trailing commas are fine here.
  { "type": "fillStyle", "color": "#1c1917" },
  { "type": "fillRect", "x": 0, "y": 0, "width": 360, "height": 200 },
  { "type": "fillStyle", "color": "#fb923c" },
  { "type": "arc", "x": 310, "y": 180, "radius": 90, "startAngle": 0, "endAngle": 6.3 },
  { "type": "fill" },
  { "type": "fillStyle", "color": "white" },
  { "type": "font", "value": "700 34px Inter" },
  { "type": "textBox", "text": "One list, drawn twice", "x": 24, "y": 24, "width": 220 },
]`)
const size = reactive({ width: 360, height: 200 })
const route = `${useRuntimeConfig().app.baseURL}api/canvas.png`
const input = useTemplateRef('input')
const renderer = useTemplateRef('renderer')

const read = computed(() => readDrawing(text.value))
// The last text that could be read stays on show while the next is being typed.
const instructions = shallowRef<Drawing['instructions']>([])
watch(read, ({ drawing }) => {
  if (!drawing) return
  instructions.value = drawing.instructions
  Object.assign(size, { width: Number(drawing.width) || size.width, height: Number(drawing.height) || size.height })
}, { immediate: true })
const drawing = computed((): Drawing => ({ ...size, instructions: instructions.value }))

const live = shallowRef<Blob | null>()
const served = shallowRef<{ blob?: Blob, url?: string, message?: string | null }>({})
const skipped = ref<CanvasError[]>([])

const faults = computed((): Partial<Fault>[] => {
  if (read.value.fault) return [read.value.fault]
  const { message } = served.value
  const place = (index?: number) => ({
    offset: read.value.places[index ?? -1]?.offset,
    length: read.value.places[index ?? -1]?.length,
  })
  const refused = /^Instruction (\d+)/.exec(message ?? '')?.[1]
  return [
    ...message ? [{ message, ...place(refused ? +refused : undefined) }] : [],
    ...skipped.value.filter(error => `${error.index}` !== refused)
      .map(error => ({ message: error.message, ...place(error.index) })),
  ]
})

async function onRendered() {
  skipped.value = [...renderer.value!.errors]
  live.value = await renderer.value!.toBlob()
}

onMounted(() => watch(drawing, (body, _, onCleanup) => {
  const request = new AbortController()
  const timer = setTimeout(async () => {
    try {
      const response = await fetch(route, { method: 'POST', body: JSON.stringify(body), signal: request.signal })
      const blob = response.ok ? await response.blob() : undefined
      const message = blob ? response.headers.get('x-canvas-warning') : (await response.json()).message
      URL.revokeObjectURL(served.value.url ?? '')
      served.value = { blob, url: blob && URL.createObjectURL(blob), message }
    }
    catch {
      if (!request.signal.aborted) served.value = { message: 'The server did not answer' }
    }
  }, 150)
  onCleanup(() => {
    clearTimeout(timer)
    request.abort()
  })
}, { immediate: true }))

function select({ offset = 0, length = 0 }: Partial<Fault>) {
  input.value!.focus()
  input.value!.setSelectionRange(offset, offset + length)
}

const notice = ref('')
const formats = { 'URL': asUrl, 'curl command': asCurl, 'component': asComponent }

async function copy(name: keyof typeof formats) {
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
    <p class="lead">Type or paste a list. Your browser and the server each draw it.</p>
    <div class="row">
      <label class="row">Width <input v-model.number="size.width" type="number" min="1" max="4096"></label>
      <label class="row">Height <input v-model.number="size.height" type="number" min="1" max="4096"></label>
    </div>
    <textarea
      ref="input"
      v-model="text"
      class="panel"
      aria-label="Instructions"
      :aria-invalid="faults.length > 0"
      rows="12"
      wrap="off"
      spellcheck="false"
      autocapitalize="off"
    />
    <div role="status" class="faults">
      <p v-for="fault in faults" :key="fault.message">
        <button v-if="fault.offset !== undefined" @click="select(fault)">
          {{ describePlace(text, fault.offset) }}
        </button>
        {{ fault.message }}
      </p>
    </div>
    <div class="pictures">
      <figure>
        <figcaption>Live canvas</figcaption>
        <!-- At the server's resolution, whatever its size on the page, so that the two can be compared. -->
        <CanvasRenderer
          ref="renderer"
          v-bind="size"
          class="picture live"
          :pixel-ratio="1"
          :draw-instructions="instructions"
          alt="The list, drawn by the browser"
          @rendered="onRendered"
        />
      </figure>
      <figure>
        <figcaption>Server picture</figcaption>
        <img v-if="served.url" :src="served.url" class="picture" alt="The list, drawn by the server">
      </figure>
      <PictureDifference :live="live" :served="served.blob" />
    </div>
    <p class="row">
      <button v-for="(_, name) in formats" :key="name" @click="copy(name)">Copy as {{ name }}</button>
      <a v-if="served.url" :href="served.url" download="canvas.png" class="button primary">Download PNG</a>
      <span role="status">{{ notice }}</span>
    </p>
  </div>
</template>

<style scoped>
textarea {
  display: block;
  width: 100%;
  margin: 12px 0;
  padding: 16px;
  color: inherit;
  font: 13px/20px var(--mono);
  resize: vertical;
}
textarea.panel { overflow: auto }
input[type=number] {
  width: 84px;
  padding: 4px 8px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--card);
  color: inherit;
}
.faults p { margin: 0 0 12px; color: light-dark(#b91c1c, #fca5a5); overflow-wrap: anywhere }
.pictures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(280px, 100%), 1fr)); gap: 16px }
.pictures figure { min-width: 0; margin: 0 }
.pictures figcaption { margin-bottom: 8px; color: var(--soft); font-size: 14px }
:deep(.picture) { max-width: 100%; background: repeating-conic-gradient(#e7e5e4 0 25%, #fff 0 50%) 0 0 / 16px 16px }
</style>
