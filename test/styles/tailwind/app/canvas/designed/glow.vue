<template>
  <div class="relative flex h-full flex-col items-center justify-center overflow-hidden bg-gray-950 text-center">
    <div class="absolute -top-40 left-1/4 size-130 rounded-full bg-cyan-500/40 blur-3xl" />
    <div class="absolute -right-20 -bottom-52 size-130 rounded-full bg-brand/60 blur-3xl" />
    <div
      class="absolute inset-0 mask-radial-from-20% mask-radial-to-70% bg-size-[48px_48px]"
      style="background-image: linear-gradient(#fff3 1px, #0000 0), linear-gradient(90deg, #fff3 1px, #0000 0)"
    />
    <p class="relative rounded-full border border-white/20 bg-white/5 px-6 py-2 text-2xl text-cyan-200">✨ Version 4</p>
    <h1 class="relative mt-8 bg-linear-to-r from-white to-cyan-300 bg-clip-text text-9xl font-bold text-transparent">
      Maps, offline
    </h1>
  </div>
</template>
