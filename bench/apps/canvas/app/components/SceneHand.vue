<script setup>
const canvas = useTemplateRef('canvas')
const list = ref(listOf(rectangles(0)))

function paintList() {
  const ctx = canvas.value.getContext('2d')
  ctx.clearRect(0, 0, 800, 600)
  for (const instruction of list.value) {
    if (instruction.type === 'fillStyle') ctx.fillStyle = instruction.color
    else ctx.fillRect(instruction.x, instruction.y, instruction.width, instruction.height)
  }
}

function paint(data) {
  const ctx = canvas.value.getContext('2d')
  ctx.clearRect(0, 0, 800, 600)
  for (const { x, y, color } of data) {
    ctx.fillStyle = color
    ctx.fillRect(x, y, 10, 10)
  }
}

if (has('deep')) watch(list, paintList, { deep: true })
offer((frame) => {
  const data = rectangles(frame)
  return timeChange(has('deep') ? () => moveInPlace(list, frame) : () => paint(data))
})
</script>

<template>
  <canvas ref="canvas" width="800" height="600" />
</template>
