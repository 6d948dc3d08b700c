<script setup>
const items = smallRectangles()
</script>

<template>
  <CanvasRect v-for="({ x, y, fill }, index) in items" :key="index" :x :y :width="6" :height="6" :fill />
</template>
