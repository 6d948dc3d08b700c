<script setup lang="ts">
import pixelmatch from 'pixelmatch'

const props = defineProps<{ live?: Blob | null, served?: Blob }>()

const canvas = useTemplateRef('canvas')
const share = ref<number>()

async function pixelsOf(blob: Blob) {
  const bitmap = await createImageBitmap(blob)
  const ctx = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')!
  ctx.drawImage(bitmap, 0, 0)
  return ctx.getImageData(0, 0, bitmap.width, bitmap.height)
}

watch(() => [props.live, props.served], async (blobs, _, onCleanup) => {
  let outdated = false
  onCleanup(() => outdated = true)
  const [live, served] = await Promise.all(blobs.map(blob => blob && pixelsOf(blob)))
  if (outdated || !canvas.value) return
  share.value = undefined
  canvas.value.width = live?.width ?? 0
  if (!live || live.width !== served?.width || live.height !== served.height) return
  const difference = new ImageData(live.width, live.height)
  share.value = pixelmatch(live.data, served.data, difference.data, live.width, live.height, {
    threshold: 0.1,
    checkerboard: false,
  }) / (live.width * live.height)
  canvas.value.height = live.height
  canvas.value.getContext('2d')!.putImageData(difference, 0, 0)
})

const percent = computed(() => ((share.value ?? 0) * 100).toFixed(2))
</script>

<template>
  <figure>
    <figcaption>
      Difference<span v-if="share !== undefined" data-test="difference">: {{ percent }}% of pixels</span>
    </figcaption>
    <canvas ref="canvas" class="picture" role="img" aria-label="The pixels that differ, in red" />
  </figure>
</template>
