<script setup lang="ts">
const swatches = { Orange: '#ea580c', Teal: '#0f766e', Violet: '#7c3aed' }
const color = ref(swatches.Orange)
const dot = reactive({ x: 330, y: 90 })
</script>

<template>
  <CanvasRenderer :width="480" :height="260" sizing="scale" sizes="480px" alt="A dot on a string">
    <CanvasRect :width="480" :height="260" :radius="16" fill="#f5f5f4" />
    <CanvasLine :points="[60, 60, dot.x, dot.y]" stroke="#78716c" :line-width="2" :line-dash="[6, 6]" />
    <CanvasEllipse :x="60" :y="60" :radius-x="10" :radius-y="6" fill="#78716c" />
    <CanvasCircle v-model:x="dot.x" v-model:y="dot.y" :radius="32" :fill="color" cursor="grab" draggable />
    <CanvasGroup
      v-for="(value, name, index) in swatches" :key="name"
      :x="24 + index * 116" :y="196" :label="name" cursor="pointer" @click="color = value"
    >
      <CanvasRect :width="104" :height="40" :radius="20" :fill="value" />
      <CanvasPath v-if="color === value" :x="12" :y="20" path="M0 0l4 4l7 -8" stroke="#fff" :line-width="2" />
      <CanvasText
        :text="name"
        :width="104"
        :height="40"
        align="center"
        vertical-align="middle"
        font="600 14px Inter"
        fill="#fff"
      />
    </CanvasGroup>
  </CanvasRenderer>
</template>
