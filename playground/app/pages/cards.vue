<script setup lang="ts">
useHead({ title: 'Card preview' })

const MAX_TITLE = 200
const MAX_TAG = 40
const TYPING_PAUSE = 250

const route = useRoute()
const { baseURL } = useRuntimeConfig().app
const { host } = useRequestURL()

// In the URL, so that the form works without scripts and a link shows the same card.
const shown = computed(() => {
  const given = (name: string) => [route.query[name]].flat()[0] ?? undefined
  const hue = Number.parseInt(given('hue') ?? '')
  return {
    title: (given('title') ?? 'Every link deserves a picture').slice(0, MAX_TITLE).toWellFormed(),
    tag: (given('tag') ?? 'Share images').slice(0, MAX_TAG).toWellFormed(),
    hue: hue >= 0 && hue <= 360 ? hue : 262,
  }
})
useCanvasOgImage(() => ({ drawing: 'card', props: shown.value, alt: shown.value.title }))

const src = computed(() =>
  `${baseURL}api/canvas.png?${new URLSearchParams({ drawing: 'card', ...shown.value, hue: `${shown.value.hue}` })}`)
const failedSrc = ref('')

const fields = reactive({ ...shown.value })
let pause: ReturnType<typeof setTimeout> | undefined

function update() {
  clearTimeout(pause)
  pause = undefined
  return navigateTo({ query: { ...fields } }, { replace: true })
}

function updateSoon() {
  clearTimeout(pause)
  pause = setTimeout(update, TYPING_PAUSE)
}

watch(shown, props => pause ?? Object.assign(fields, props))
onBeforeRouteLeave(() => clearTimeout(pause))
</script>

<template>
  <div>
    <h1>Card preview</h1>
    <p class="lead">
      Change the props of <code>canvas/card.vue</code>, and see the server's picture as each service crops it.
      Their apps differ and change, so take these as a guide.
    </p>
    <form method="get" class="row" @input="updateSoon" @submit.prevent="update">
      <label class="wide">Title <input v-model="fields.title" name="title" type="text" :maxlength="MAX_TITLE"></label>
      <label>Tag <input v-model="fields.tag" name="tag" type="text" :maxlength="MAX_TAG"></label>
      <label>Hue <input v-model.number="fields.hue" name="hue" type="range" min="0" max="360"></label>
      <button class="without-scripts">Update</button>
      <a :href="src" download="card.png" class="button primary">Download PNG</a>
    </form>
    <p v-if="failedSrc === src" role="alert">The server did not draw this card.</p>
    <LinkPreviews :src :title="shown.title" :host @error.capture="failedSrc = src" />
  </div>
</template>

<style scoped>
form { gap: 12px 16px; align-items: end; margin-bottom: 32px }
label { display: grid; flex: 1 1 140px; gap: 4px; color: var(--soft); font-size: 14px }
label.wide { flex: 4 1 320px }
input { width: 100%; height: 38px; margin: 0 }
</style>
