<script setup lang="ts">
import { BasicPlatform, Chart } from 'chart.js/auto'
import { salesChart } from '~/charts/sales'

const type = ref<'bar' | 'line'>('bar')

const instructions = computed(() => recordCanvas((ctx) => {
  // salesChart() has animation and responsive off, and devicePixelRatio at 1.
  const chart = new Chart(ctx, { ...salesChart(type.value), platform: BasicPlatform })
  // Runs after the recording, since destroy() clears the canvas.
  return () => chart.destroy()
}, { width: 480, height: 260 }))
</script>

<template>
  <CanvasRenderer
    :width="480"
    :height="260"
    sizing="scale"
    sizes="480px"
    :draw-instructions="instructions"
    alt="Sales of tea and coffee by month"
  />
  <button @click="type = type === 'bar' ? 'line' : 'bar'">Show as {{ type === 'bar' ? 'lines' : 'bars' }}</button>
</template>
