<script setup>
const data = shallowRef(rectangles(0))
const { time, listeners } = useTickTimer()

offer((frame) => {
  const next = rectangles(frame)
  return time(() => data.value = next)
})
</script>

<template>
  <CanvasRenderer :width="800" :height="600" v-on="listeners">
    <CanvasRect
      v-for="(item, index) in data"
      :key="index"
      :x="item.x"
      :y="item.y"
      :width="10"
      :height="10"
      :fill="item.color"
    />
  </CanvasRenderer>
</template>
