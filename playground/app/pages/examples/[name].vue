<script setup lang="ts">
const example = useExample()
</script>

<template>
  <div>
    <h1>Example</h1>
    <ExampleCard :example="example" />
  </div>
</template>
