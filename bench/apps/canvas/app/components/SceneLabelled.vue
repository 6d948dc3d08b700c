<script setup>
const onPainted = timeMount()
const pan = ref(0)
const { time, listeners } = useTickTimer()

offer(frame => time(() => pan.value = -frame))
</script>

<template>
  <CanvasRenderer :width="800" :height="600" v-on="listeners" @rendered.once="onPainted">
    <CanvasGroup :x="pan"><ClickableRectangles /></CanvasGroup>
  </CanvasRenderer>
</template>
