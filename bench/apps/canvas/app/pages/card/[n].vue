<script setup>
useCanvasOgImage({ drawing: 'card', props: { n: Number(useRoute().params.n) } })
</script>

<template>
  <CanvasRenderer :draw-instructions="[{ type: 'fillRect', x: 0, y: 0, width: 9, height: 9 }]" />
</template>
