import type { CanvasError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { resolveColor } from '../../core/surface/css'
import type { Colors } from '../../core/surface/surface'
import type { InstructionType } from '../../core/table/table'
import { warnOnce } from '../../core/warn'

/** The CSS property that takes the same values as an instruction. */
const CSS_PROPERTIES: Partial<Record<InstructionType, string>> = {
  fillStyle: 'color',
  strokeStyle: 'color',
  shadowColor: 'color',
  filter: 'filter',
  letterSpacing: 'letter-spacing',
  wordSpacing: 'word-spacing',
}

/** Why a context would ignore a value, or '' if it would not. */
function faultOf(property: string, css: string): string {
  if (css.includes('var(')) return 'is not in canvas.themes'
  return CSS.supports(property, css) ? '' : 'does not parse'
}

/** Names the CSS values that only the context can judge, and that it will ignore. */
export function warnOfIgnoredCss(steps: readonly Step[], colors?: Colors): void {
  const faults = new Map<string, string>()
  for (const { type, values, index } of steps) {
    const property = CSS_PROPERTIES[type]
    if (!property || !('value' in values) || typeof values.value !== 'string') continue
    const key = property + values.value
    const fault = faults.get(key) ?? faultOf(property, resolveColor(values.value, colors))
    faults.set(key, fault)
    const field = property === 'color' ? 'color' : 'value'
    if (fault) warnOnce(`Instruction ${index} (${type}): "${field}" is ignored, since "${values.value}" ${fault}`)
  }
}

/** Leaves the facts of a paint on its canvas, where the DevTools tab looks for them. */
export function noteForDevTools(canvas: object, steps: Step[], errors: CanvasError[], duration: number): void {
  const warnings = errors.map(error => error.message)
  Object.assign(canvas, { __nuxtCanvasPaint: { duration, instructions: steps.length, warnings } })
}
