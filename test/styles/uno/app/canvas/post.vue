<template>
  <div class="h-full flex flex-col justify-between from-slate-950 to-brand bg-linear-to-br p-18 text-white">
    <h1 class="text-7xl font-bold">A morning on the ridge</h1>
    <p class="flex items-center gap-3 text-4xl" :class="$style.byline">
      <span class="i-carbon-mountain" /> Field notes
    </p>
  </div>
</template>

<style module>
.byline {
  color: gold;
}
</style>
