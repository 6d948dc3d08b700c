<script setup lang="ts">
useHead({ titleTemplate: title => title ? `${title} · nuxt-canvas` : 'nuxt-canvas' })
</script>

<template>
  <NuxtLayout>
    <NuxtPage />
  </NuxtLayout>
</template>
