<script setup lang="ts">
import Tagged from '~/canvas/tagged.vue'

const title = String(useRoute().query.title)
useCanvasOgImage({ drawing: 'article', props: { title } })
</script>

<template>
  <CanvasRenderer :width="1200" :height="630"><Tagged :title /></CanvasRenderer>
</template>
