<script setup>
const onPainted = timeMount()
const items = smallRectangles()
const pan = ref(0)
const { time, listeners } = useTickTimer()

offer(frame => time(() => pan.value = -frame))
</script>

<template>
  <CanvasRenderer :width="800" :height="600" v-on="listeners" @rendered.once="onPainted">
    <CanvasGroup :x="pan">
      <CanvasRect
        v-for="({ x, y, fill }, index) in items"
        :key="index"
        v-bind="{ x, y, fill, width: 6, height: 6 }"
        :label="has('named') ? `Square ${index}` : undefined"
        @click="pan = 0"
      />
    </CanvasGroup>
  </CanvasRenderer>
</template>
