import { closest, distance } from 'fastest-levenshtein'
import { compile } from '../../core/list/compile'
import type { CanvasError, OnError } from '../../core/list/errors'
import { needsOf } from '../../core/list/steps'
import type { Step } from '../../core/list/steps'
import { isOfAStill } from '../../core/stills'
import { isRecord } from '../../core/table/fields'
import { TABLE } from '../../core/table/table'
import type { InstructionType } from '../../core/table/table'
import type { Catalog } from '../../core/text/catalog'
import { isDataUrl } from '../order/image-file'
import { MAX_NOTES, packSteps } from '../order/job'
import { enforce } from '../order/limits'
import type { CanvasLimits } from '../order/limits'
import type { CheckedList } from '../order/order'
import { createPacer } from '../order/pacer'
import { refuse } from '../order/refusal'
import { findFontGaps } from './font-gaps'
import { takeStills } from './placed-stills'

interface Rules {
  limits: CanvasLimits
  catalog: Catalog
}

const MAX_TYPO_DISTANCE = 2
const MAX_TYPE_LENGTH = 40
/** Instructions that are checked before other requests may get a turn. */
const SLICE = 1000

function isTypoOf(key: string, field: string): boolean {
  // Also keeps a stranger's long keys from being compared at all.
  if (key.length >= 2 * field.length) return false
  return distance(key.toLowerCase(), field.toLowerCase()) <= Math.min(MAX_TYPO_DISTANCE, field.length - 1)
}

function hintFor({ type, field }: CanvasError, instruction: unknown): string {
  if (!type || !field || !isRecord(instruction)) return ''
  if (field === 'type') return `. Did you mean "${closest(type.slice(0, MAX_TYPE_LENGTH), Object.keys(TABLE))}"?`
  if (field in instruction) return ''
  const known = TABLE[type as InstructionType].fields
  const typo = Object.keys(instruction).find(key => key !== 'type' && !(key in known) && isTypoOf(key, field))
  return typo ? `. Is "${typo}" a typo for it?` : ''
}

/** Holds a list to the format and the limits. An invalid instruction refuses a `strict` one; else it is skipped. */
export async function checkList(instructions: unknown, rules: Rules, strict: boolean): Promise<CheckedList> {
  const { limits, catalog } = rules
  const given: unknown[] = Array.isArray(instructions) ? instructions : []
  enforce(limits, 'maxInstructions', given.length, 'The number of instructions')
  const notes: string[] = []
  const note: OnError = ({ message }) => {
    if (notes.length < MAX_NOTES) notes.push(message)
  }
  const refuseList: OnError = error => refuse(400, error.message + hintFor(error, given[error.index!]))
  const pace = createPacer()
  const steps: Step[] = []
  const packed: string[] = []
  for (let from = 0; from < Math.max(1, given.length); from += SLICE) {
    const slice = compile(instructions, strict ? refuseList : note, note, { from, to: from + SLICE })
    steps.push(...slice)
    if (slice.length) packed.push(packSteps(slice).slice(1, -1))
    await pace()
  }
  notes.push(...findFontGaps(steps, catalog))
  const imageSrcs = fetchedImages(steps, limits)
  if (!imageSrcs.some(isOfAStill)) return { imageSrcs, list: `[${packed.join()}]`, notes }
  const { steps: numbered, stills } = takeStills(steps, limits)
  return { imageSrcs: imageSrcs.filter(src => !isOfAStill(src)), list: packSteps(numbered), notes, stills }
}

/** The images of some steps, but for `data:` URLs, which are read from the list when it is drawn. */
export function fetchedImages(steps: readonly Step[], limits: CanvasLimits): string[] {
  const { imageSrcs } = needsOf(steps)
  enforce(limits, 'maxImages', imageSrcs.size, 'The number of images')
  return [...imageSrcs].filter(src => !isDataUrl(src))
}
