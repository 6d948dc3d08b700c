<script setup>
// A canvas as one would write it without the module: it fetches its font and its photo on mount.
import inter from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'
import { drawingFor } from '../../../../../lib/visits.mjs'

const { kind, n } = useRoute().params
const { width, height, instructions } = drawingFor(kind, Number(n))
const canvas = useTemplateRef('canvas')

function styleOf(ctx, { color, gradient }) {
  if (color) return color
  const style = ctx.createLinearGradient(gradient.x0, gradient.y0, gradient.x1, gradient.y1)
  for (const stop of gradient.stops) style.addColorStop(stop.offset, stop.color)
  return style
}

onMounted(async () => {
  const font = new FontFace('Inter', `url(${inter})`, { weight: '100 900' })
  const photo = kind === 'photo' && Object.assign(new Image(), { src: '/ridge.jpg' })
  document.fonts.add(font)
  await Promise.all([font.load(), photo && photo.decode()])
  const scale = canvas.value.clientWidth * devicePixelRatio / width
  const ctx = Object.assign(canvas.value, { width: width * scale, height: height * scale }).getContext('2d')
  ctx.scale(scale, scale)
  for (const { type, ...fields } of instructions) {
    if (type.endsWith('Style')) ctx[type] = styleOf(ctx, fields)
    else if (type === 'drawImage') ctx.drawImage(photo, 0, -85)
    else if (typeof ctx[type] === 'function') ctx[type](...Object.values(fields))
    else ctx[type] = Object.values(fields)[0]
  }
  window.live = performance.now()
})
</script>

<template>
  <h1>Hi</h1>
  <canvas ref="canvas" :width :height style="width: 100%" />
</template>
