<script setup>
import VueKonva from 'vue-konva'

useNuxtApp().vueApp.use(VueKonva)

const data = shallowRef(rectangles(0))
const layer = useTemplateRef('layer')

// By default the template is that of SceneShapes. Tuned, it has no hit canvas, and a new config only for what has
// moved.
const configs = []
function configOf({ x, y, color }, index) {
  if (!has('tuned') || configs[index]?.x !== x) configs[index] = { x, y, width: 10, height: 10, fill: color }
  return configs[index]
}

offer((frame) => {
  const next = rectangles(frame)
  return timeChange(() => data.value = next, () => layer.value.getNode().draw())
})
</script>

<template>
  <v-stage :config="{ width: 800, height: 600 }">
    <v-layer ref="layer" :config="{ listening: !has('tuned') }">
      <v-rect v-for="(item, index) in data" :key="index" :config="configOf(item, index)" />
    </v-layer>
  </v-stage>
</template>
