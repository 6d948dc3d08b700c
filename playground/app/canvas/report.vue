<script setup lang="ts">
const { picked = '', values = monthlyEuros } = defineProps<{ picked?: string, values?: number[] }>()
const total = computed(() => values[MONTHS.indexOf(picked)] ?? values.reduce((sum, value) => sum + value, 0))
</script>

<template>
  <div class="report">
    <p><b>📈 Revenue in {{ picked || 'the first half' }}</b> <span>{{ inEuros(total) }}</span></p>
    <CanvasSketch drawing="revenue" sizing="fill" :props="{ values, picked, fontSize: 24 }" />
  </div>
</template>

<style scoped>
.report { display: grid; grid-template-rows: auto 1fr; gap: 36px; height: 100%; padding: 56px 64px }
p { display: flex; justify-content: space-between; margin: 0; font: 52px/64px Inter; letter-spacing: -.02em }
span { color: var(--accent); font-weight: 700 }
</style>
