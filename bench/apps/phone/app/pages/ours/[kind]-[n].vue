<script setup>
import { drawingFor } from '../../../../../lib/visits.mjs'

const { kind, n } = useRoute().params
const { width, height, instructions } = drawingFor(kind.replace('bare', 'flat'), Number(n))
const noteLive = () => window.live ??= performance.now()
</script>

<template>
  <h1>Hi</h1>
  <CanvasRenderer
    :width
    :height
    :draw-instructions="instructions"
    :placeholder="kind === 'bare' ? false : undefined"
    sizing="scale"
    @rendered="noteLive"
  />
</template>
