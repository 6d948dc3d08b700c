<script setup lang="ts">
defineProps<{ html: string }>()
</script>

<template>
  <!-- eslint-disable-next-line vue/no-v-html -->
  <div class="h-full bg-white p-8 text-4xl dark:bg-black dark:text-white" v-html="html" />
</template>
