import { effectScope, shallowRef } from 'vue'
import type { EffectScope, ObjectDirective, ShallowRef } from 'vue'
import type { InstructionSource } from '../core/list/instructions'
import { warnOfError } from './development/mistakes'
import { drawOwned } from './paint/owned-canvas'
import type { OwnedDrawing } from './paint/owned-canvas'

type Value = OwnedDrawing | InstructionSource

const bound = new WeakMap<HTMLCanvasElement, { scope: EffectScope, value: ShallowRef<Value> }>()

/**
 * The `v-draw` directive, which draws on your own `<canvas>` element.
 *
 * @example
 * <canvas v-draw="instructions" width="100" height="100" />
 */
export const vDraw: ObjectDirective<HTMLCanvasElement, Value> = {
  mounted(canvas, binding) {
    const state = { scope: effectScope(true), value: shallowRef(binding.value) }
    bound.set(canvas, state)
    state.scope.run(() => drawOwned(canvas, () => state.value.value, (errors) => {
      if (import.meta.dev) errors.forEach(warnOfError)
    }))
  },
  updated(canvas, binding) {
    const state = bound.get(canvas)
    if (state) state.value.value = binding.value
  },
  beforeUnmount: canvas => bound.get(canvas)?.scope.stop(),
  getSSRProps: () => ({}),
}

// Nuxt declares the same member without a comment, and an editor shows that member over `v-draw`.
declare module 'vue' {
  interface GlobalDirectives {
    /**
     * Draws on your own `<canvas>` element, and redraws when the value changes. The value is an instruction list,
     * `{ width, height, instructions }` or `{ draw(canvas) }`. It runs only in the browser, so there is no placeholder.
     *
     * @example
     * <canvas v-draw="[{ type: 'fillRect', x: 0, y: 0, width: size, height: size }]" width="100" height="100" />
     */
    vDraw: typeof vDraw
  }
}
