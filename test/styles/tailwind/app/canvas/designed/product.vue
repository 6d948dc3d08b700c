<template>
  <div class="flex h-full items-center gap-14 bg-white p-16">
    <div class="relative aspect-square h-full shrink-0">
      <img
        src="/ridge.jpg" class="size-full rounded-3xl object-cover object-left outline -outline-offset-1
        outline-black/10"
      >
      <span
        class="absolute -top-6 -right-6 grid size-32 rotate-12 place-content-center rounded-full bg-red-600
        text-4xl font-bold text-white ring-8 ring-white"
      >-30%</span>
    </div>
    <div class="min-w-0">
      <h1 class="truncate text-6xl font-semibold">The Karwendel range at dawn, framed</h1>
      <p class="mt-5 flex text-4xl text-amber-400">
        <Icon v-for="n in 5" :key="n" name="carbon:star-filled" mode="svg" />
      </p>
      <ul class="mt-6 list-disc space-y-1 pl-8 text-3xl text-gray-600"><li>Oak frame</li><li>70 × 50 cm</li></ul>
      <p class="mt-8 flex items-baseline gap-4">
        <b class="text-8xl">€84</b> <s
          class="text-4xl
        text-gray-400"
        >€120</s>
      </p>
    </div>
  </div>
</template>
