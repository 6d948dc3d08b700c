<script setup lang="ts">
const theme = useCanvasTheme()
</script>

<template>
  <CanvasRenderer :width="480" :height="180" sizing="scale" sizes="480px" alt="A progress ring at 72%">
    <CanvasRect
      :x="1"
      :y="1"
      :width="478"
      :height="178"
      :radius="16"
      fill="var(--paper)"
      stroke="var(--faint)"
      :line-width="2"
    />
    <CanvasCircle :x="100" :y="90" :radius="50" stroke="var(--faint)" :line-width="14" />
    <CanvasPath path="M100 40a50 50 0 1 1 -49 59" stroke="var(--accent)" :line-width="14" line-cap="round" />
    <CanvasText :x="190" :y="50" text="72%" font="700 52px Inter" fill="var(--ink)" />
    <CanvasText :x="192" :y="108" text="of this week's goal" font="18px Inter" fill="var(--muted, #8a837d)" />
  </CanvasRenderer>
  <div class="row">
    <button @click="theme.cycle()">Theme: {{ theme.name.value }}</button>
    <button @click="theme.select('system')">Follow the system</button>
  </div>
</template>
