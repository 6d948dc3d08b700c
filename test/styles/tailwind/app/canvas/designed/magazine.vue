<template>
  <article class="relative isolate flex size-full items-end overflow-hidden p-16 text-white">
    <NuxtImg src="/ridge.jpg" width="900" class="absolute inset-0 -z-20 size-full object-cover saturate-150" />
    <div class="absolute inset-0 -z-10 bg-linear-to-t from-black/90 via-black/30 to-transparent" />
    <div>
      <p class="mb-4 text-2xl font-semibold tracking-[0.3em] text-amber-300 uppercase">Issue 12 · Autumn</p>
      <h1 class="max-w-[18ch] font-serif text-8xl/none text-shadow-lg">The long way <em>over</em> the ridge</h1>
    </div>
  </article>
</template>
