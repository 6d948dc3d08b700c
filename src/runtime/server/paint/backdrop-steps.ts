// A list's backdrop is all that it paints before its first text.
import { closesState, opensState } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { PATHS } from '../../core/table/paths'
import type { InstructionType } from '../../core/table/table'

const PAINTS = new Set<InstructionType>([
  'fill', 'fillRect', 'stroke', 'strokeRect', 'clearRect', 'drawImage', 'putImageData',
])
const ENDS_BACKDROP = new Set<InstructionType>(['fillText', 'strokeText', 'textBox', 'paragraph', 'reset'])
const SLOW = new Set<InstructionType>(['drawImage', 'beginLayer', 'filter', 'shadowBlur'])
const MANY_STEPS = 200

const isLayer = ({ type }: Step): boolean => type === 'beginLayer'
const changesPath = ({ type }: Step): boolean => type in PATHS && !PAINTS.has(type) && type !== 'clip'

/** How many steps the backdrop has. None in a list without text, since no other list would start with all of it. */
export function backdropLength(steps: readonly Step[]): number {
  const end = steps.findIndex(({ type }) => ENDS_BACKDROP.has(type))
  if (end < 0) return 0
  const open: number[] = []
  for (let at = 0; at < end; at++) {
    if (opensState(steps[at]!)) open.push(at)
    else if (closesState(steps[at]!)) open.pop()
  }
  const length = open.find(at => isLayer(steps[at]!)) ?? end
  // A layer's margin, and so its dither, depends on the layers before it.
  return steps.findLastIndex(isLayer) >= length ? Math.min(length, steps.findIndex(isLayer)) : length
}

export function isSlowToPaint(steps: readonly Step[]): boolean {
  return steps.length > MANY_STEPS
    || steps.some(({ type, values }) => SLOW.has(type) || 'gradient' in values || 'pattern' in values)
}

/** Steps that leave a context's state and path as the given ones do, and paint nothing. */
export function withoutPainting(steps: readonly Step[]): Step[] {
  const kept: Step[] = []
  const open: { at: number, hasPath: boolean }[] = []
  for (const step of steps.filter(({ type }) => !PAINTS.has(type))) {
    if (opensState(step)) open.push({ at: kept.length, hasPath: false })
    kept.push(step)
    const closed = closesState(step) ? open.pop() : undefined
    // The path outlives a restore, but a layer has its own.
    const leavesPath = closed ? closed.hasPath && !isLayer(kept[closed.at]!) : changesPath(step)
    if (closed && !leavesPath) kept.length = closed.at
    if (leavesPath && open.length) open.at(-1)!.hasPath = true
  }
  return kept
}
