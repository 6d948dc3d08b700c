<script setup lang="ts">
import type { CanvasShapeEvent } from 'nuxt-canvas'

const swatches = { Orange: '#ea580c', Teal: '#0f766e', Violet: '#7c3aed' }
const dot = useState('shapes', () => ({ x: 330, y: 90, color: swatches.Orange }))

function place({ x = dot.value.x, y = dot.value.y }) {
  dot.value.x = Math.min(Math.max(x, 32), 448)
  dot.value.y = Math.min(Math.max(y, 32), 228)
}

function nudge({ event }: CanvasShapeEvent) {
  if (!(event instanceof KeyboardEvent) || !event.key.startsWith('Arrow')) return
  event.preventDefault()
  const step = (name: string) => event.key === `Arrow${name}` ? 10 : 0
  place({ x: dot.value.x + step('Right') - step('Left'), y: dot.value.y + step('Down') - step('Up') })
}
</script>

<template>
  <CanvasRenderer :width="480" :height="260" sizing="scale" sizes="480px" alt="A dot on a string">
    <CanvasRect :width="480" :height="260" :radius="16" fill="#f5f5f4" />
    <CanvasLine :points="[60, 60, dot.x, dot.y]" stroke="#78716c" :line-width="2" :line-dash="[6, 6]" />
    <CanvasEllipse :x="60" :y="60" :radius-x="10" :radius-y="6" fill="#78716c" />
    <CanvasGroup
      v-for="(value, name, index) in swatches" :key="name"
      :x="24 + index * 116" :y="196" :label="name" cursor="pointer" @click="dot.color = value"
    >
      <CanvasRect :width="104" :height="40" :radius="20" :fill="value" />
      <CanvasPath v-if="dot.color === value" path="M12 20l4 4l7 -8" stroke="#fff" :line-width="2" />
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
    <CanvasCircle
      :x="dot.x" :y="dot.y" :radius="32" :fill="dot.color" label="Dot" cursor="grab" draggable
      @update:x="place({ x: $event })" @update:y="place({ y: $event })" @keydown="nudge"
    />
  </CanvasRenderer>
</template>
