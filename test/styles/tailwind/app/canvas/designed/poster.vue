<template>
  <div class="relative h-full overflow-hidden bg-yellow-300">
    <img
      src="/ridge.jpg" class="absolute top-1/2 right-16 size-110 -translate-y-1/2 rounded-full object-cover
      mix-blend-multiply contrast-125 grayscale"
    >
    <div
      class="absolute inset-x-0 bottom-12 -skew-y-3 bg-black py-3 text-4xl font-bold whitespace-nowrap
      text-yellow-300"
    >
      <span v-for="n in 6" :key="n" class="after:mx-6 after:content-['•']">EPISODE 48</span>
    </div>
    <h1 class="relative p-14 text-[140px] leading-[0.85] font-black tracking-tighter uppercase">
      Walk<br><span class="text-white drop-shadow-[6px_6px_0_black]">and</span><br>talk
    </h1>
  </div>
</template>
