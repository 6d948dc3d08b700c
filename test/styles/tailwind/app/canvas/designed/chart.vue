<script setup>
const days = { Mon: 40, Tue: 65, Wed: 30, Thu: 85, Fri: 55, Sat: 100, Sun: 72 }
</script>

<template>
  <div class="flex h-full flex-col gap-8 bg-emerald-950 p-14 text-emerald-50">
    <header class="flex items-start justify-between">
      <h1 class="text-6xl font-bold">This week<sup class="ml-2 text-emerald-400">+12%</sup></h1>
      <svg viewBox="0 0 36 36" class="size-28 -rotate-90 fill-none stroke-4">
        <circle cx="18" cy="18" r="15" class="stroke-emerald-800" />
        <circle cx="18" cy="18" r="15" class="stroke-lime-400" stroke-dasharray="70 100" stroke-linecap="round" />
      </svg>
    </header>
    <div class="grid flex-1 auto-cols-fr grid-flow-col grid-rows-[1fr_auto] gap-x-6 gap-y-3">
      <template v-for="(part, day) in days" :key="day">
        <div class="self-end rounded-t-xl bg-emerald-500 nth-last-4:bg-lime-400" :style="{ height: `${part}%` }" />
        <span class="text-center text-2xl opacity-60">{{ day }}</span>
      </template>
    </div>
  </div>
</template>
