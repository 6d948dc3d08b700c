<script setup>
defineProps({ n: { type: [String, Number], default: 0 } })
</script>

<template>
  <div style="position: relative; width: 100%; height: 100%; background-color: #0f172a; color: #fff">
    <div
      style="position: absolute; left: 80px; top: 80px; width: 200px; height: 56px;
        border-radius: 28px; background-color: #22c55e"
    />
    <div style="position: absolute; left: 80px; top: 218px; font-size: 64px; font-weight: 700">
      Server-rendered canvas for
    </div>
    <div style="position: absolute; left: 80px; top: 298px; font-size: 64px; font-weight: 700">
      every Nuxt app, part {{ n }}
    </div>
    <div style="position: absolute; left: 80px; top: 509px; font-size: 32px; color: #94a3b8">
      example.com · 5 min read
    </div>
  </div>
</template>
