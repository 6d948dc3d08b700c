<script setup lang="ts">
const example = useExample()
</script>

<template>
  <ExampleCard :example is-page />
</template>
