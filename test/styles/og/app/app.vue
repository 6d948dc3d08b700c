<script setup>
const query = useRoute().query
const name = `Own${String(query.drawing).replace(/.*\/|-/g, '')}`
if (query.drawing) defineOgImage(name, JSON.parse(query.props).given, { width: 1200, height: 630 })
</script>

<template>
  <p>A page</p>
</template>
