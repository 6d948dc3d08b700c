<script setup>
const figures = [
  ['Walks', '128', 'carbon:pedestrian'],
  ['Summits', '37', 'carbon:mountain'],
  ['Huts', '54', 'carbon:home'],
]
</script>

<template>
  <div class="grid h-full grid-cols-4 grid-rows-3 gap-5 bg-stone-100 p-8">
    <header class="col-span-3 row-span-2 grid content-center rounded-4xl bg-brand p-12 text-white shadow-xl">
      <h1 class="text-7xl font-black tracking-tight">A year on foot</h1>
      <p class="mt-3 text-3xl text-white/70">2,140 km, and one pair of boots</p>
    </header>
    <img src="/ridge.jpg" class="row-span-3 size-full rounded-4xl object-cover">
    <div v-for="[label, figure, icon] in figures" :key="label" class="rounded-3xl bg-white p-6 ring-1 ring-black/10">
      <p class="flex items-center gap-2 text-2xl text-stone-500">
        <Icon :name="icon" class="text-brand" /> {{ label
        }}
      </p>
      <p class="text-7xl font-bold">{{ figure }}</p>
    </div>
  </div>
</template>
