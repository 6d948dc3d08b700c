<script setup>
import { SceneHand, SceneKonva, SceneList, SceneShapes } from '#components'

const scene = { Hand: SceneHand, Konva: SceneKonva, List: SceneList, Shapes: SceneShapes }[option('kind')]
</script>

<template>
  <component :is="scene" />
</template>
