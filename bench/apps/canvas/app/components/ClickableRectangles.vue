<script setup>
const items = smallRectangles()
const chosen = ref()
</script>

<template>
  <CanvasRect
    v-for="({ x, y, fill }, index) in items"
    :key="index"
    v-bind="{ x, y, fill, width: 6, height: 6 }"
    :label="has('named') ? `Square ${index}` : undefined"
    @click="chosen = index"
  />
</template>
