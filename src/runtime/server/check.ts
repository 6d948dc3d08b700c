import { closest, distance } from 'fastest-levenshtein'
import { isRecord } from '../core/fields'
import { compile } from '../core/steps'
import type { CanvasError, Step } from '../core/steps'
import { TABLE } from '../core/table'
import type { InstructionType } from '../core/table'
import { refuse } from './refusal'

const MAX_TYPO_DISTANCE = 2

function hint({ type, field }: CanvasError, instruction: unknown): string {
  if (!type || !field || !isRecord(instruction)) return ''
  if (field === 'type') return `. Did you mean "${closest(type, Object.keys(TABLE))}"?`
  if (field in instruction) return ''
  const known = TABLE[type as InstructionType].fields
  const typo = Object.keys(instruction).find(key =>
    key !== 'type' && !(key in known) && key.length < 2 * field.length && distance(key.toLowerCase(), field.toLowerCase()) <= Math.min(MAX_TYPO_DISTANCE, field.length - 1))
  return typo ? `. Is "${typo}" a typo for it?` : ''
}

/** Compiles a list, and refuses it at its first invalid instruction. */
export const compileStrictly = (list: unknown): Step[] => compile(list, (error) => {
  refuse(400, error.message + hint(error, Array.isArray(list) ? list[error.index!] : undefined))
})

/** Steps as a list again, with nothing but what is drawn: no ids, and none of the user's own fields. */
export const toInstructions = (steps: readonly Step[]): object[] => steps.map(({ type, values }) => ({ type, ...values }))
