<script setup lang="ts">
const { title = 'A morning on the ridge', tags = ['Walks', 'Alps'] } = defineProps<{
  title?: string
  tags?: string[]
}>()
</script>

<template>
  <div class="flex h-full flex-col justify-between bg-linear-to-br from-slate-950 to-brand p-18 text-white">
    <h1 class="line-clamp-3 text-7xl font-bold text-balance">{{ title }}</h1>
    <p class="flex gap-3"><TagPill v-for="tag in tags" :key="tag">{{ tag }}</TagPill></p>
  </div>
</template>
