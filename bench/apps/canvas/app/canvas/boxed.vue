<script setup lang="ts">
defineProps<{ n: number }>()
</script>

<template>
  <CanvasBox width="100%" height="100%" :padding="80" flex-direction="column" fill="#0f172a">
    <CanvasBox :width="200" :height="56" :radius="28" fill="#22c55e" />
    <CanvasText font="700 64px Inter" fill="#fff" :margin="[82, 0, 3]">Server-rendered canvas for</CanvasText>
    <CanvasText font="700 64px Inter" fill="#fff">every Nuxt app, part {{ n }}</CanvasText>
    <CanvasText font="32px Inter" fill="#94a3b8" margin="auto 0 0">example.com · 5 min read</CanvasText>
  </CanvasBox>
</template>
