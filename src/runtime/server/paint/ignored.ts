import type { Step } from '../../core/list/steps'
import { isSureColor } from '../../core/shapes/paint'
import { resolveColor, toPixels } from '../../core/surface/css'
import type { Surface } from '../../core/surface/surface'
import { MAX_NOTES } from '../order/job'
import { quote } from '../order/refusal'

/** The properties whose values only a context can judge, each with two values that it is sure to take. */
const PROBES = {
  fillStyle: ['#010203', '#030201'],
  strokeStyle: ['#010203', '#030201'],
  shadowColor: ['#010203', '#030201'],
  filter: ['blur(1px)', 'blur(2px)'],
  letterSpacing: ['1px', '2px'],
  wordSpacing: ['1px', '2px'],
}
type Probed = keyof typeof PROBES

/** Path data is drawn up to its first fault. These are the ones that show without parsing it. */
const FAULTY_PATH = /^\s*[^\sm]|[^\s\d,.+\-emlhvcsqtaz]/i

function isTaken({ ctx }: Surface, property: Probed, value: string): boolean {
  return PROBES[property].some((probe) => {
    ctx[property] = probe
    const before = ctx[property]
    ctx[property] = value
    return ctx[property] !== before
  })
}

function faultOfValue(surface: Surface, property: Probed, value: string): string {
  const isColor = PROBES[property][0]!.startsWith('#')
  if (isColor && isSureColor(value)) return ''
  const resolved = resolveColor(value, surface.colors)
  if (isTaken(surface, property, isColor ? resolved : toPixels(resolved, surface))) return ''
  const cause = resolved.includes('var(') ? 'is not in canvas.themes' : 'does not parse'
  return `"${isColor ? 'color' : 'value'}" is ignored, since ${quote(value)} ${cause}`
}

/** Names the values that a context ignores without a word. Leaves the context in any state. */
export function findIgnoredValues(steps: readonly Step[], surface: Surface): string[] {
  const notes: string[] = []
  const judged = new Set<string>()
  for (const { type, values, index } of steps) {
    const { value, path } = values as { value?: unknown, path?: string }
    let fault = path && FAULTY_PATH.test(path) ? `"path" is cut short, since ${quote(path)} does not parse` : ''
    if (typeof value === 'string' && type in PROBES && !judged.has(type + value)) {
      judged.add(type + value)
      fault = faultOfValue(surface, type as Probed, value)
    }
    if (fault) notes.push(`Instruction ${index} (${type}): ${fault}`)
    if (notes.length === MAX_NOTES) break
  }
  return notes
}
