<script setup>
const renderer = useTemplateRef('renderer')
const list = (has('deep') ? ref : shallowRef)(listOf(rectangles(0), has('ids')))
const { time, listeners } = useTickTimer()

function timeHits(frame, count) {
  const started = performance.now()
  for (let hit = 0; hit < count; hit++) {
    renderer.value.hitTest((frame * 131 + hit * 37) % 800, (frame * 71 + hit * 53) % 600)
  }
  return (performance.now() - started) / count
}

offer(async (frame) => {
  const next = listOf(rectangles(frame), has('ids'))
  const paint = await time(has('deep') ? () => moveInPlace(list, frame) : () => list.value = next)
  if (!has('hit')) return paint
  const first = timeHits(frame, 1)
  return option('hit') === 'first' ? first : timeHits(frame + 1, 100)
})
</script>

<template>
  <CanvasRenderer ref="renderer" :width="800" :height="600" :draw-instructions="list" v-on="listeners" />
</template>
