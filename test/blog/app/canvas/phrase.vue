<script setup lang="ts">
defineProps<{ message: string }>()
</script>

<template>
  <CanvasText font="80px Inter" :text="$t(message)" />
</template>
