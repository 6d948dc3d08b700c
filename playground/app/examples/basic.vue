<script setup lang="ts">
import type { DrawInstruction } from 'nuxt-canvas'

const instructions: DrawInstruction[] = [
  { type: 'fillStyle', color: 'blue' },
  { type: 'fillRect', x: 10, y: 10, width: 50, height: 50 },
  { type: 'strokeStyle', color: 'red' },
  { type: 'lineWidth', width: 2 },
  { type: 'strokeRect', x: 70, y: 10, width: 50, height: 50 },
  { type: 'beginPath' },
  { type: 'moveTo', x: 10, y: 70 },
  { type: 'lineTo', x: 130, y: 70 },
  { type: 'stroke' },
]
</script>

<template>
  <CanvasRenderer :width="300" :height="150" :draw-instructions="instructions" alt="Two squares above a line" />
</template>
