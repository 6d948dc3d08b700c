<script setup lang="ts">
const { example } = defineProps<{ example: Example, isPage?: boolean }>()

const router = useRouter()
const state = useState(example.name)
const frameUrl = ref<string>()
const showsServer = computed(() => !!frameUrl.value)

function showServer() {
  const query = { state: JSON.stringify(state.value) }
  frameUrl.value = router.resolve({ path: `/frame/${example.name}`, query }).href
}
</script>

<template>
  <section :aria-labelledby="example.name" :data-example="example.name">
    <div class="row heading">
      <div>
        <h1 v-if="isPage" :id="example.name">{{ example.title }}</h1>
        <h2 v-else :id="example.name">
          <NuxtLink :to="`/examples/${example.name}`">{{ example.title }}</NuxtLink>
        </h2>
        <p class="soft">{{ example.summary }}</p>
      </div>
      <div class="row needs-scripts" role="group" :aria-label="`View of ${example.title}`">
        <button :aria-pressed="showsServer" @click="showServer">Server picture</button>
        <button :aria-pressed="!showsServer" @click="frameUrl = undefined">Live canvas</button>
      </div>
    </div>
    <div class="panel sides">
      <div class="view">
        <div class="stage" :style="{ visibility: showsServer ? 'hidden' : undefined }">
          <BrowserOnlyNote v-if="example.isBrowserOnly" />
          <component :is="example.component" />
        </div>
        <!-- The same example in a frame that may not run scripts: just what the server sent. -->
        <iframe
          v-if="frameUrl"
          sandbox="allow-same-origin"
          :src="frameUrl"
          :title="`${example.title}, without scripts`"
        />
      </div>
      <SourceCode :code="example.source" :label="`Source of ${example.title}`" />
    </div>
  </section>
</template>

<style scoped>
section { margin-top: 48px }
section:has(h1) { margin-top: 0 }
.heading { align-items: end; justify-content: space-between; margin-bottom: 12px }
.sides { display: grid; grid-template-columns: minmax(0, 1fr) }
.view { position: relative; overflow: auto; background: #fff }
iframe { position: absolute; inset: 0; width: 100%; height: 100%; border: 0 }
pre { height: 240px; border-top: 1px solid var(--line) }

@media (min-width: 1000px) {
  .sides { grid-template-columns: 520px minmax(0, 1fr); grid-auto-rows: minmax(280px, auto) }
  section:has(h1) pre { height: auto; max-height: 560px }
  pre { height: 0; min-height: 100%; border-top: 0; border-left: 1px solid var(--line) }
}
</style>
