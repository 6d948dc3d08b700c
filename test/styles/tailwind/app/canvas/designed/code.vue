<template>
  <div class="h-full bg-conic-180 from-sky-300 via-rose-300 to-sky-300 px-28 pt-20">
    <div class="h-full rounded-t-2xl bg-slate-900/95 shadow-2xl inset-ring inset-ring-white/20">
      <div class="flex items-center gap-3 border-b border-white/10 p-6 *:[i]:size-5 *:[i]:rounded-full">
        <i class="bg-red-400" /><i class="bg-amber-400" /><i class="bg-green-400" />
        <span class="mx-auto text-2xl text-slate-400">route.ts</span>
      </div>
      <pre class="p-10 text-4xl/relaxed text-slate-100"><code><b class="text-pink-400">const</b> walk = plan({
  from: <span class="text-lime-300">'the valley'</span>,
  hours: <span class="text-sky-300 underline decoration-dotted underline-offset-8">4</span>,
})</code></pre>
    </div>
  </div>
</template>
