<template>
  <div class="grid h-full place-items-center bg-radial-[at_25%_25%] from-fuchsia-500 to-indigo-950 to-75%">
    <div class="flex w-4/5 -rotate-3 divide-x-4 divide-dashed divide-zinc-300 rounded-3xl bg-white shadow-2xl">
      <div class="flex-1 space-y-4 p-12">
        <span class="inline-block rounded-md bg-lime-300 px-3 py-1 text-xl font-bold uppercase">Admit one</span>
        <h1 class="text-6xl font-extrabold">Mapmakers’ Day</h1>
        <p class="text-3xl text-zinc-500">May 17 <span class="mx-2 text-zinc-300">/</span> Innsbruck</p>
      </div>
      <div class="flex w-44 items-center justify-center">
        <p class="rotate-90 text-5xl font-bold tracking-widest whitespace-nowrap">№ 0042</p>
      </div>
    </div>
  </div>
</template>
