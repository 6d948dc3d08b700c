<script setup>
import { drawingFor } from '../../../../../lib/visits.mjs'

const { kind, n } = useRoute().params
const { width, height, instructions } = drawingFor(kind, Number(n))
// One pixel for each of the phone's CSS pixels.
const small = 'inline' in useRoute().query ? { placeholder: 'inline', pixelRatio: 412 / width } : {}
const noteLive = () => window.live ??= performance.now()
</script>

<template>
  <h1>Hi</h1>
  <CanvasRenderer
    v-bind="small"
    :width
    :height
    :draw-instructions="instructions"
    sizing="scale"
    @rendered="noteLive"
  />
</template>
