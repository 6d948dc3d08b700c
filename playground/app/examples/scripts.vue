<script setup lang="ts">
import type { DrawInstruction } from 'nuxt-canvas'

const instructions: DrawInstruction[] = [
  { type: 'fillStyle', color: '#1c1917' },
  { type: 'font', value: '20px Inter' },
  { type: 'fillText', text: 'Добрый день · Καλημέρα · Xin chào', x: 0, y: 24 },
  { type: 'textBox', text: '同じ絵を、サーバーでもブラウザーでも。「折り返し」も句読点の前では起きません。', x: 0, y: 44, width: 480, lineHeight: 1.5 },
  { type: 'direction', value: 'rtl' },
  { type: 'textBox', text: 'رسم واحد في 3 أماكن منذ عام 2026', x: 0, y: 120, width: 480 },
  { type: 'direction', value: 'ltr' },
  { type: 'font', value: '40px Inter' },
  { type: 'fillText', text: '🎨 👩🏽‍🚀 🇯🇵 ❤️ 🦊', x: 0, y: 204 },
]
</script>

<template>
  <CanvasRenderer
    :width="480"
    :height="220"
    sizing="scale"
    sizes="480px"
    :draw-instructions="instructions"
    alt="Greetings in several scripts"
  />
</template>
