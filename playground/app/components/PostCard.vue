<script setup lang="ts">
import card from '~/canvas/card'

defineProps<{ post: typeof posts[number] }>()
</script>

<template>
  <CanvasRenderer
    :width="card.width"
    :height="card.height"
    sizing="scale"
    :draw-instructions="card.draw(post)"
    :alt="`Share card: ${post.title}`"
  />
</template>
