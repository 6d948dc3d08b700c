<template>
  <div
    dir="rtl" lang="ar" class="flex h-full flex-col justify-center gap-8 border-s-24 border-teal-600 bg-teal-50
    ps-20 pe-40"
  >
    <h1 class="text-7xl/snug font-bold text-teal-950">صباح على قمة الجبل قبل أن ينقشع الضباب</h1>
    <div class="flex items-center gap-6 text-3xl text-teal-700">
      <div class="flex -space-x-5">
        <img v-for="n in 3" :key="n" src="/ridge.jpg" class="size-20 rounded-full object-cover ring-4 ring-teal-50">
      </div>
      <p>بقلم Field notes في 2026</p>
      <Icon name="carbon:arrow-right" class="ms-auto rtl:-scale-x-100" size="56" />
    </div>
  </div>
</template>
