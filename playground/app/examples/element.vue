<script setup lang="ts">
const tiles = shallowRef<HTMLCanvasElement[]>([])

// Stands for any library that hands you a canvas.
function makeTile(color: string) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 80, height: 80 })
  const ctx = canvas.getContext('2d')!
  ctx.fillStyle = color
  ctx.fillRect(0, 0, 80, 80)
  return canvas
}

onMounted(() => tiles.value = ['#ea580c', '#0f766e', '#7c3aed'].map(makeTile))
</script>

<template>
  <div class="row" style="min-height: 80px">
    <CanvasElement v-for="(tile, index) in tiles" :key="index" :el="tile" />
  </div>
  <button @click="tiles = tiles.toReversed()">Reverse</button>
</template>
