import type { CanvasError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import type { SceneNode } from '../../core/scene/node'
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

/** The prop of a shape that each instruction comes from, where their names differ. */
const SHAPE_PROPS: Partial<Record<InstructionType, string>> = {
  fillStyle: 'fill',
  strokeStyle: 'stroke',
  shadowColor: 'shadow',
}

/** What the user wrote: a shape's prop, or an instruction's field. */
function placeOf({ type, index, target }: Step, property: string): string {
  const shape = (target as Partial<SceneNode> | undefined)?.kind
  if (shape && !shape.stepsOf) return `<${shape.name}>: "${SHAPE_PROPS[type] ?? type}"`
  return `Instruction ${index} (${type}): "${property === 'color' ? 'color' : 'value'}"`
}

/** Why a context would ignore a value, or '' if it would not. */
function faultOf(property: string, css: string): string {
  if (css.includes('var(')) return 'is not in canvas.themes'
  return CSS.supports(property, css) ? '' : 'does not parse'
}

/** Names the CSS values that only the context can judge, and that it will ignore. */
export function warnOfIgnoredCss(steps: readonly Step[], colors?: Colors): void {
  const faults = new Map<string, string>()
  for (const step of steps) {
    const { type, values } = step
    const property = CSS_PROPERTIES[type]
    if (!property || !('value' in values) || typeof values.value !== 'string') continue
    const key = property + values.value
    const fault = faults.get(key) ?? faultOf(property, resolveColor(values.value, colors))
    faults.set(key, fault)
    if (fault) warnOnce(`${placeOf(step, property)} is ignored, since "${values.value}" ${fault}`)
  }
}

/** Leaves the facts of a paint on its canvas, where the DevTools tab looks for them. */
export function noteForDevTools(canvas: object, steps: Step[], errors: CanvasError[], duration: number): void {
  const warnings = errors.map(error => error.message)
  Object.assign(canvas, { __nuxtCanvasPaint: { duration, instructions: steps.length, warnings } })
}
