<template>
  <CanvasSketch :drawing="$route.params.name" :sizing="$route.query.sizing" />
</template>
