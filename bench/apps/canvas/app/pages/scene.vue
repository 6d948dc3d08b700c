<script setup>
import { SceneHand, SceneKonva, SceneLarge, SceneLeafer, SceneList, SceneShapes } from '#components'

const scene = {
  Hand: SceneHand,
  Konva: SceneKonva,
  Large: SceneLarge,
  Leafer: SceneLeafer,
  List: SceneList,
  Shapes: SceneShapes,
}[option('kind')]
</script>

<template>
  <component :is="scene" />
</template>
