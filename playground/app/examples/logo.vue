<script setup lang="ts">
import type { DrawInstruction } from 'nuxt-canvas'

const ray = (index: number): DrawInstruction[] => [
  { type: 'save' },
  { type: 'rotate', angle: (index - 3) * Math.PI / 7 },
  { type: 'beginPath' },
  { type: 'moveTo', x: 0, y: -62 },
  { type: 'lineTo', x: 0, y: index % 2 ? -92 : -78 },
  { type: 'stroke' },
  { type: 'restore' },
]

const instructions: DrawInstruction[] = [
  { type: 'beginPath' },
  { type: 'roundRect', x: 0, y: 0, width: 220, height: 220, radii: 56 },
  { type: 'clip' },
  { type: 'fillStyle', color: '#1c1917' },
  { type: 'fillRect', x: 0, y: 0, width: 220, height: 220 },
  { type: 'save' },
  { type: 'translate', x: 110, y: 140 },
  { type: 'fillStyle', color: '#fb923c' },
  { type: 'strokeStyle', color: '#fdba74' },
  { type: 'lineWidth', width: 10 },
  { type: 'lineCap', value: 'round' },
  ...[0, 1, 2, 3, 4, 5, 6].flatMap(ray),
  { type: 'beginPath' },
  { type: 'arc', x: 0, y: 0, radius: 44, startAngle: 0, endAngle: Math.PI * 2 },
  { type: 'fill' },
  { type: 'restore' },
  { type: 'fillStyle', color: '#0f766e' },
  { type: 'fill', path: 'M0 160q55 -30 110 0t110 0v60H0z' },
]
</script>

<template>
  <CanvasRenderer :width="220" :height="220" :draw-instructions="instructions" alt="A sun rising over a wave" />
</template>
