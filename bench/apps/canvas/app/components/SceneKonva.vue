<script setup>
import VueKonva from 'vue-konva'

useNuxtApp().vueApp.use(VueKonva)

// vue-konva at its best: no hit canvas, and a new config only for a rectangle that has moved.
const configOf = ({ x, y, color }) => ({ x, y, width: 10, height: 10, fill: color })
const data = shallowRef(rectangles(0).map(configOf))
const layer = useTemplateRef('layer')

offer((frame) => {
  const next = rectangles(frame).map((item, index) => item.x === data.value[index].x ? data.value[index] : configOf(item))
  return timeChange(() => data.value = next, () => layer.value.getNode().draw())
})
</script>

<template>
  <v-stage :config="{ width: 800, height: 600 }">
    <v-layer ref="layer" :config="{ listening: false }">
      <v-rect v-for="(config, index) in data" :key="index" :config="config" />
    </v-layer>
  </v-stage>
</template>
