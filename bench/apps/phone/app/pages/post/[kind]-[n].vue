<script setup>
import { listFor, SIZE } from '../../../../../lib/cards.mjs'

const { kind, n } = useRoute().params
</script>

<template>
  <p v-if="kind === 'bare'">Page {{ n }}</p>
  <CanvasRenderer
    v-else
    v-bind="SIZE"
    :draw-instructions="listFor(kind, n)"
    sizing="scale"
    :og-image="{ format: 'auto' }"
  />
</template>
