<script setup>
import { Group, Leafer, Rect } from 'leafer-ui'

const view = useTemplateRef('view')
let leafer, group, moving

/** Leafer waits for a frame of its own. This does that frame's work at once. */
const paint = () => leafer.renderer.render()

onMounted(() => {
  const onPainted = timeMount()
  leafer = new Leafer({ view: view.value, width: 800, height: 600 })
  group = new Group()
  for (const item of smallRectangles()) group.add(new Rect({ ...item, width: 6, height: 6 }))
  moving = new Rect({ x: 100, y: 300, width: 6, height: 6, fill: '#000', draggable: true })
  leafer.add([group, moving])
  paint()
  onPainted()
})

offer(async (frame) => {
  const from = moving.x
  const started = performance.now()
  await {
    pan: () => group.x = -frame,
    one: () => moving.x += 10,
    drag: () => dragFrom(from, 300),
  }[option('change')]()
  paint()
  readPixel()
  const taken = performance.now() - started
  const [red, , , alpha] = view.value.querySelector('canvas').getContext('2d').getImageData(from + 13, 303, 1, 1).data
  if (option('change') !== 'pan' && (red || !alpha)) throw new Error('The rectangle has not moved')
  return taken
})
</script>

<template>
  <div ref="view" />
</template>
