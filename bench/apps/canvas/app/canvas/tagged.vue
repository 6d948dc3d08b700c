<script setup lang="ts">
const { title = '', tags = [] } = defineProps<{ title?: string, tags?: string[] }>()
</script>

<template>
  <CanvasBox width="100%" flex-wrap="wrap" align-items="baseline" :gap="4">
    <CanvasText :text="title" />
    <CanvasBox v-for="(tag, index) in tags" :key="index" :padding="4" :radius="4" fill="#ccc">
      <CanvasText :text="tag" />
    </CanvasBox>
  </CanvasBox>
</template>
