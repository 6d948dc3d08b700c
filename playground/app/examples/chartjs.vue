<script setup lang="ts">
// The chart itself is in canvas/sales.ts.
const tea = useState('chartjs', () => [12, 19, 14, 22, 28, 24])
</script>

<template>
  <CanvasSketch drawing="sales" :props="{ tea }" sizing="scale" sizes="480px" alt="Sales of tea and coffee by month" />
  <button @click="tea = tea.toReversed()">Reverse the tea</button>
</template>
