<script setup>
import { SceneHand, SceneKonva, SceneLabelled, SceneLarge, SceneLeafer, SceneList, SceneShapes } from '#components'

const scene = {
  Hand: SceneHand,
  Konva: SceneKonva,
  Labelled: SceneLabelled,
  Large: SceneLarge,
  Leafer: SceneLeafer,
  List: SceneList,
  Shapes: SceneShapes,
}[option('kind')]
</script>

<template>
  <component :is="scene" />
</template>
