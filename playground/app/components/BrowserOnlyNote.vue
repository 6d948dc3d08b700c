<template>
  <p class="without-scripts" style="margin: 0">
    This canvas is drawn in the browser alone, so the server has no picture of it. It needs scripts.
  </p>
</template>
