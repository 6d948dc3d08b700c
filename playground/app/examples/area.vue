<script setup lang="ts">
import { drawArea } from '~/charts/area'

// drawArea() is plain d3: area().context(ctx), a gradient, and ctx.measureText().
const instructions = recordCanvas(drawArea, { width: 480, height: 220 })
</script>

<template>
  <CanvasRenderer
    :width="480"
    :height="220"
    sizing="scale"
    sizes="480px"
    :draw-instructions="instructions"
    alt="An area chart that peaks at 94"
  />
</template>
