<script setup lang="ts">
import Card from '~/canvas/card.vue'

defineProps<{ post: typeof posts[number] }>()
</script>

<template>
  <CanvasRenderer :width="1200" :height="630" sizing="scale" :alt="`Share card: ${post.title}`">
    <Card :title="post.title" :tag="post.tag" :hue="post.hue" />
  </CanvasRenderer>
</template>
