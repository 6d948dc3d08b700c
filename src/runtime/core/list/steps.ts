import type { Definition } from '../table/definition'
import type { Values } from '../table/fields'
import type { InstructionType, Table } from '../table/table'

/** An instruction that has been checked, and copied out of the user's list. */
export type Step = {
  [Type in InstructionType]: {
    type: Type
    values: Values<Table[Type]['fields']>
    definition: Definition
    index: number
    /** What a hit on this step reports: the instruction's `id`, or the shape that made it. */
    target: unknown
  }
}[InstructionType]

/** What has to be loaded before some steps can be played or asked for hits. */
export interface Needs {
  imageSrcs: Set<string>
  /** Also true for pixels that are in the list. */
  hasImages: boolean
  hasLayers: boolean
  hasText: boolean
  hasWrapping: boolean
  hasTargets: boolean
}

export function needsOf(steps: readonly Step[]): Needs {
  const imageSrcs = new Set<string>()
  let hasPixels = false
  let hasLayers = false
  let hasText = false
  let hasWrapping = false
  let hasTargets = false
  for (const step of steps) {
    if (step.target != null) hasTargets = true
    switch (step.type) {
      case 'fillStyle': case 'strokeStyle':
        if (step.values.pattern) imageSrcs.add(step.values.pattern.src)
        break
      case 'drawImage':
        imageSrcs.add(step.values.src)
        break
      case 'putImageData':
        hasPixels = true
        break
      case 'beginLayer':
        hasLayers = true
        break
      case 'textBox': case 'paragraph':
        hasWrapping = true
        hasText = true
        break
      case 'fillText': case 'strokeText':
        hasText = true
    }
  }
  return { imageSrcs, hasImages: hasPixels || imageSrcs.size > 0, hasLayers, hasText, hasWrapping, hasTargets }
}

/** A layer saves the state too, on the same stack. */
export const opensState = ({ type }: Step): boolean => type === 'save' || type === 'beginLayer'
export const closesState = ({ type }: Step): boolean => type === 'restore' || type === 'endLayer'

export function isDeeplyEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  // Counted rather than listed with Object.keys(), which would allocate for each of thousands of steps.
  let unmatchedKeys = 0
  for (const key in a) {
    if (!isDeeplyEqual(a[key as keyof object], b[key as keyof object])) return false
    unmatchedKeys++
  }
  for (const _ in b) unmatchedKeys--
  return unmatchedKeys === 0
}

function isSameStep(a: Step, b: Step): boolean {
  return a === b || (a.definition === b.definition && a.target === b.target && isDeeplyEqual(a.values, b.values))
}

export const sameSteps = (a: readonly Step[], b: readonly Step[]): boolean =>
  a.length === b.length && a.every((step, index) => isSameStep(step, b[index]!))

/** Steps as a list again, with nothing but what is drawn: no ids, and none of the user's own fields. */
export const toInstructions = (steps: readonly Step[]): object[] =>
  steps.map(({ type, values }) => ({ type, ...values }))
