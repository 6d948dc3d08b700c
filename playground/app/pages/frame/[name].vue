<script setup lang="ts">
definePageMeta({ layout: false })
const example = useExample()
useHead({ bodyAttrs: { style: 'background: #fff' } })
</script>

<template>
  <main class="stage">
    <component :is="example.component" />
  </main>
</template>
