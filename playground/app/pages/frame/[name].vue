<script setup lang="ts">
definePageMeta({ layout: false })
const example = useExample()

// The gallery sends what an example keeps in useState(), to be shown the server's picture of that.
const { state } = useRoute().query
try {
  if (typeof state === 'string') useState(example.name).value = JSON.parse(state)
}
catch {
  throw createError({ statusCode: 400, message: 'The state is not JSON' })
}

useHead({ bodyAttrs: { style: 'background: #fff' } })
</script>

<template>
  <main class="stage">
    <BrowserOnlyNote v-if="example.isBrowserOnly" />
    <component :is="example.component" />
  </main>
</template>
