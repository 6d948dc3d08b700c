<script setup lang="ts">
import type { DrawInstruction } from 'nuxt-canvas'

const status = ref('Walking the ridge until Monday. Replies may be slow, and will mostly be about clouds ⛰️')

const instructions = computed((): DrawInstruction[] => [
  { type: 'fillStyle', color: '#1c1917' },
  { type: 'beginPath' },
  { type: 'roundRect', x: 0, y: 0, width: 480, height: 180, radii: 24 },
  { type: 'fill' },
  { type: 'save' },
  { type: 'beginPath' },
  { type: 'arc', x: 90, y: 90, radius: 62, startAngle: 0, endAngle: Math.PI * 2 },
  { type: 'clip' },
  { type: 'drawImage', src: '/ridge.jpg', x: 28, y: 28, width: 124, height: 124, fit: 'cover' },
  { type: 'restore' },
  { type: 'fillStyle', color: '#fff' },
  { type: 'font', value: '700 28px Lora' },
  { type: 'fillText', text: 'Your Name', x: 176, y: 62 },
  { type: 'fillStyle', color: '#d6d3d1' },
  { type: 'font', value: '16px Inter' },
  { type: 'textBox', text: status.value, x: 176, y: 78, width: 276, lineHeight: 1.45, maxLines: 3 },
])
</script>

<template>
  <CanvasRenderer
    :width="480"
    :height="180"
    sizing="scale"
    sizes="480px"
    :draw-instructions="instructions"
    :alt="`Your Name: ${status}`"
  />
  <label class="row" style="width: 100%">Status <input v-model="status" style="flex: 1"></label>
</template>
