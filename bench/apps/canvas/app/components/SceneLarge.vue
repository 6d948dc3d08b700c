<script setup>
const onPainted = timeMount()
const pan = ref(0)
const x = ref(100)
const { time, listeners } = useTickTimer()

offer(async (frame) => {
  const from = x.value
  const taken = await time({
    pan: () => pan.value = -frame,
    one: () => x.value += 10,
    drag: () => dragFrom(from, 300),
  }[option('change')])
  if (option('change') !== 'pan' && x.value !== from + 10) throw new Error('The rectangle has not moved')
  return taken
})
</script>

<template>
  <CanvasRenderer :width="800" :height="600" v-on="listeners" @rendered.once="onPainted">
    <CanvasGroup :x="pan"><StillRectangles /></CanvasGroup>
    <CanvasRect v-model:x="x" :y="300" :width="6" :height="6" draggable />
  </CanvasRenderer>
</template>
