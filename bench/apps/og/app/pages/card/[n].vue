<script setup>
defineOgImage('Card', { n: useRoute().params.n }, { width: 1200, height: 630 })
</script>

<template>
  <p>A page</p>
</template>
