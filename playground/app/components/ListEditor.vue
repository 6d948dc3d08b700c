<script setup lang="ts">
import type { createEditor } from '~/editor/codemirror'

const { faults, label } = defineProps<{ faults: Fault[], label: string }>()
const text = defineModel<string>({ required: true })

const host = useTemplateRef('host')
const editor = shallowRef<ReturnType<typeof createEditor>>()
const hasFailed = ref(false)

onMounted(async () => {
  // Here, since Nuxt prefetches a page's own imports from every page that links to it.
  const code = await import('~/editor/codemirror').catch(() => undefined)
  hasFailed.value = !code
  if (host.value) editor.value = code?.createEditor(host.value, text.value, label, typed => text.value = typed)
})
onBeforeUnmount(() => editor.value?.destroy())

watchPostEffect(() => {
  editor.value?.show(text.value)
  editor.value?.mark(faults)
})

defineExpose({ select: (fault: Fault) => editor.value?.select(fault) })
</script>

<template>
  <div class="panel list">
    <div v-show="editor" ref="host" />
    <SourceCode v-if="!editor" :code="text" :label />
  </div>
  <p v-if="hasFailed" role="alert">The editor could not be loaded. Reload the page to try again.</p>
</template>

<style scoped>
.list { height: 280px; min-height: 100px; margin: 12px 0; font: 13px/20px var(--mono); resize: vertical }
.list:focus-within { outline: 2px solid var(--accent); outline-offset: 2px }
.list > * { height: 100% }
</style>
