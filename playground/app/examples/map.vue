<script setup lang="ts">
import { drawMap } from '~/charts/map'

// drawMap() is plain d3: geoPath(projection, ctx), then ctx.fill().
const instructions = recordCanvas(drawMap, { width: 480, height: 250 })
</script>

<template>
  <CanvasRenderer
    :width="480"
    :height="250"
    sizing="scale"
    sizes="480px"
    :draw-instructions="instructions"
    alt="A map of the world"
  />
</template>
