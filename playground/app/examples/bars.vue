<script setup lang="ts">
import type { DrawInstruction } from 'nuxt-canvas'

const rain: Record<string, number> = { Mon: 12, Tue: 31, Wed: 24, Thu: 6, Fri: 18, Sat: 38, Sun: 27 }
const chosen = useState('bars', () => 'Sat')

const instructions = computed(() => Object.entries(rain).flatMap(([day, amount], index): DrawInstruction[] => [
  { type: 'fillStyle', color: day === chosen.value ? '#ea580c' : '#0f766e' },
  { type: 'beginPath' },
  { type: 'roundRect', x: 8 + index * 68, y: 200 - amount * 4, width: 56, height: amount * 4, radii: [8, 8, 0, 0] },
  { type: 'fill', id: day },
  { type: 'font', value: '14px Inter' },
  { type: 'textAlign', value: 'center' },
  { type: 'fillText', text: day, x: 36 + index * 68, y: 222 },
]))

const above = (day: string) => ({
  left: `${(36 + Object.keys(rain).indexOf(day) * 68) / 480 * 100}%`,
  top: `${(200 - rain[day]! * 4) / 230 * 100}%`,
})
</script>

<template>
  <CanvasRenderer
    :width="480"
    :height="230"
    sizing="scale"
    sizes="480px"
    :draw-instructions="instructions"
    alt="Rain by day"
    @shape-click="chosen = `${$event.id}`"
  >
    <template #overlay="{ hovered }">
      <!-- Neither a finger nor a key hovers, so the chosen bar keeps its tooltip. -->
      <span class="tooltip" :style="above(`${hovered?.id ?? chosen}`)">{{ rain[hovered?.id ?? chosen] }} mm</span>
    </template>
  </CanvasRenderer>
  <div class="row" role="radiogroup" aria-label="Day">
    <label v-for="(amount, day) in rain" :key="day">
      <input v-model="chosen" type="radio" name="day" :value="day" :aria-label="`${day}: ${amount} mm`">{{ day }}
    </label>
  </div>
</template>
