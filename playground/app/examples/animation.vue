<script setup lang="ts">
import type { CanvasTick } from 'nuxt-canvas'

const angle = useState('animation', () => 1)
const playing = ref(false)
const advance = ({ delta }: CanvasTick) => angle.value += delta / 1200
</script>

<template>
  <CanvasRenderer :width="240" :height="240" alt="Five planets in orbit" v-on="playing ? { tick: advance } : {}">
    <CanvasGroup :x="120" :y="120">
      <CanvasCircle :radius="16" fill="#f59e0b" />
      <CanvasGroup v-for="orbit in 5" :key="orbit" :rotation="angle * 6 / orbit">
        <CanvasCircle :radius="18 + orbit * 18" stroke="#e7e5e4" />
        <CanvasCircle :x="18 + orbit * 18" :radius="3 + orbit" :fill="`hsl(${orbit * 55} 70% 45%)`" />
      </CanvasGroup>
    </CanvasGroup>
  </CanvasRenderer>
  <button @click="playing = !playing">{{ playing ? 'Pause' : 'Play' }}</button>
</template>
