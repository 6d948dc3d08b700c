<template>
  <!-- The drawing itself is in canvas/doodle.ts. -->
  <CanvasSketch
    drawing="doodle"
    sizing="scale"
    sizes="480px"
    placeholder-format="png"
    alt="A square, a circle and a triangle, drawn by hand"
  />
</template>
