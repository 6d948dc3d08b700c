<script setup lang="ts">
import type { DrawInstruction } from 'nuxt-canvas'

const radius = ref(30)

const dot = computed((): DrawInstruction[] => [
  { type: 'fillStyle', color: '#ea580c' },
  { type: 'arc', x: 70, y: 70, radius: radius.value, startAngle: 0, endAngle: Math.PI * 2 },
  { type: 'fill' },
])

useCanvas(useTemplateRef('bar'), {
  draw(canvas) {
    const ctx = canvas.getContext('2d')!
    ctx.clearRect(0, 0, canvas.width, canvas.height)
    ctx.fillRect(0, 70 - radius.value, 12, radius.value * 2)
  },
})
</script>

<template>
  <div class="row">
    <canvas v-draw="dot" width="140" height="140" role="img" aria-label="A dot" />
    <canvas ref="bar" width="12" height="140" role="img" aria-label="Its diameter" />
  </div>
  <label class="row">Radius <input v-model="radius" type="range" min="5" max="70"></label>
</template>
