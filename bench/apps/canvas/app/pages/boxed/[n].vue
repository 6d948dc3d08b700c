<script setup>
useCanvasOgImage({ drawing: 'boxed', props: { n: Number(useRoute().params.n) } })
</script>

<template>
  <p>A page</p>
</template>
