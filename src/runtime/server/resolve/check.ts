import { closest, distance } from 'fastest-levenshtein'
import { compile } from '../../core/list/compile'
import type { CanvasError, OnError } from '../../core/list/errors'
import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { isRecord } from '../../core/table/fields'
import { TABLE } from '../../core/table/table'
import type { InstructionType } from '../../core/table/table'
import { isDataUrl } from '../order/job'
import { enforce } from '../order/limits'
import type { CanvasLimits } from '../order/limits'
import { refuse } from '../order/refusal'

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

export interface CheckedList {
  /** As a job holds it. */
  list: string
  /** The images that have to be fetched. */
  sources: string[]
}

/** Holds a list to the format and the limits. `strict` refuses it at the first invalid instruction; otherwise those go to `skip`. */
export function checkList(instructions: unknown, limits: CanvasLimits, strict: boolean, skip?: OnError): CheckedList {
  const given: unknown[] = Array.isArray(instructions) ? instructions : []
  enforce(limits, 'maxInstructions', given.length, 'The number of instructions')
  const steps = compile(instructions, strict ? error => refuse(400, error.message + hint(error, given[error.index!])) : skip)
  return { sources: fetchedSources(steps, limits), list: JSON.stringify(steps.map(({ index, type, values }) => [strict ? index : 0, type, values])) }
}

/** The images of some steps, but for `data:` URLs, which the rendering process reads from the list. */
export function fetchedSources(steps: readonly Step[], limits: CanvasLimits): string[] {
  const { imageSrcs: sources } = needsOf(steps)
  enforce(limits, 'maxImages', sources.size, 'The number of images')
  return [...sources].filter(src => !isDataUrl(src))
}

/** Steps as a list again, with nothing but what is drawn: no ids, and none of the user's own fields. */
export const toInstructions = (steps: readonly Step[]): object[] => steps.map(({ type, values }) => ({ type, ...values }))
