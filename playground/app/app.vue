<script setup lang="ts">
import inter from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url'

useHead({
  titleTemplate: title => title ? `${title} · nuxt-canvas` : 'nuxt-canvas',
  link: [{ rel: 'preload', as: 'font', href: inter, crossorigin: '' }],
})
</script>

<template>
  <NuxtLayout>
    <NuxtPage />
  </NuxtLayout>
</template>
