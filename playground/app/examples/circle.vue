<script setup lang="ts">
import type { DrawInstruction } from 'nuxt-canvas'

const circle = (color: string, radius: number): DrawInstruction[] => [
  { type: 'fillStyle', color },
  { type: 'beginPath' },
  { type: 'arc', x: 100, y: 100, radius, startAngle: 0, endAngle: Math.PI * 2 },
  { type: 'fill' },
]

const instructions = useState('circle', () => circle('green', 50))
</script>

<template>
  <CanvasRenderer :width="200" :height="200" :draw-instructions="instructions" alt="A circle" />
  <button @click="instructions = circle('red', 30)">Change the circle</button>
</template>
