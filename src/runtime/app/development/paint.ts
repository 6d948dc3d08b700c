import type { Step } from '../../core/list/steps'
import { resolveColor } from '../../core/surface/css'
import type { Colors } from '../../core/surface/surface'
import { warn } from './warn'

const CSS_PROPERTIES: Record<string, string> = {
  fillStyle: 'color', strokeStyle: 'color', shadowColor: 'color', filter: 'filter', letterSpacing: 'letter-spacing', wordSpacing: 'word-spacing',
}

/** In development: names the CSS values that only the context can judge, and that it will ignore. */
export function warnOfIgnoredCss(steps: readonly Step[], colors?: Colors): void {
  const verdicts = new Map<string, boolean>()
  for (const { type, values, index } of steps) {
    const property = CSS_PROPERTIES[type]
    if (!property || !('value' in values) || typeof values.value !== 'string') continue
    const css = resolveColor(values.value, colors)
    if (!verdicts.has(property + css)) verdicts.set(property + css, !css.includes('var(') && CSS.supports(property, css))
    if (!verdicts.get(property + css)) {
      warn(`Instruction ${index} (${type}): "${property === 'color' ? 'color' : 'value'}" is ignored, since "${values.value}" ${css.includes('var(') ? 'is not in canvas.themes' : 'does not parse'}`)
    }
  }
}

/** Leaves the facts of a paint on its canvas, where the DevTools tab looks for them. */
export function noteForDevTools(canvas: HTMLCanvasElement, paint: { duration: number, instructions: number, warnings: string[] }): void {
  Object.assign(canvas, { __nuxtCanvasPaint: paint })
}
