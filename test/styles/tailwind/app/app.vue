<!-- Shows a card on a page, which is what its picture has to look like. -->
<script setup>
const cards = import.meta.glob('./canvas/**/*.vue')
const query = useRequestURL().searchParams
const card = query.has('drawing') && defineAsyncComponent(cards[`./canvas/${query.get('drawing')}.vue`])
const props = JSON.parse(query.get('props') ?? '{}')
useCanvasOgImage({ drawing: query.get('drawing') ?? 'post', props })
</script>

<template>
  <div style="position: absolute; inset: 0">
    <component :is="card" v-if="card" v-bind="props" />
  </div>
</template>
