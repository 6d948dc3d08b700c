<script setup lang="ts">
useCanvasOgImage({ drawing: 'card', alt: 'nuxt-canvas: a canvas that is there before your scripts are' })
</script>

<template>
  <div>
    <h1>A canvas that is there before your scripts are.</h1>
    <p class="lead">
      Write a drawing once. The server puts it in the HTML as a picture, the browser takes over with a live canvas,
      and the same list makes the page's share image.
    </p>
    <p class="row">
      <NuxtLink to="/editor" class="button primary">Try the editor</NuxtLink>
      <code>modules: ['nuxt-canvas']</code>
    </p>
    <ExampleCard v-for="example in examples" :key="example.name" :example="example" />
  </div>
</template>
