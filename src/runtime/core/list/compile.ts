import { fail, Invalid, isRecord, readFields } from '../table/fields'
import type { Values } from '../table/fields'
import { createPlayback } from '../surface/playback'
import type { Surface } from '../surface/playback'
import { readQuickly, TABLE } from '../table/table'
import type { Definition, InstructionType, Table } from '../table/table'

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

/** An instruction that was skipped, or an asset that did not load. */
export interface CanvasError extends Error {
  /** The instruction's place in the list. */
  index?: number
  type?: string
  field?: string
  /** The image that did not load. */
  src?: string
}

export type OnError = (error: CanvasError) => void

const DEFINITIONS = new Map(Object.entries(TABLE) as [unknown, Definition][])

export function instructionError(index: number, type: unknown, cause: unknown): CanvasError {
  const field = cause instanceof Invalid ? cause.field : undefined
  const name = typeof type === 'string' ? type.slice(0, 80) : undefined
  const message = `Instruction ${index}${name ? ` (${name})` : ''}: ${field ? `"${field}" ` : ''}${(cause as Error).message}`
  return Object.assign(new Error(message), { index, type: name, field })
}

/** Checks a list. Invalid instructions go to `report`, those that the standard ignores to `ignore`; the rest are returned. */
export function compile(list: unknown, report?: OnError, ignore?: OnError): Step[] {
  const steps: Step[] = []
  if (!Array.isArray(list)) {
    report?.(new Error('The instructions must be a list'))
    return steps
  }
  for (let index = 0; index < list.length; index++) {
    const instruction: unknown = list[index]
    let type: unknown
    try {
      if (!isRecord(instruction)) fail('must be an object')
      const definition = DEFINITIONS.get(type = instruction.type) ?? fail(type === undefined ? 'is missing' : 'is unknown', 'type')
      const quick = readQuickly(definition.fields, instruction)
      const values = quick || readFields(definition.fields, instruction)
      if (typeof values === 'string') {
        ignore?.(instructionError(index, type, Object.assign(new Invalid(`is ignored, since it cannot be ${isRecord(instruction[values]) ? 'drawn' : instruction[values]}`), { field: values })))
        continue
      }
      if (!quick) definition.check?.(values)
      steps.push({ type, values, definition, index, target: instruction.id } as Step)
    }
    catch (error) {
      report?.(instructionError(index, type, error))
    }
  }
  return steps
}

/** Clears the canvas and draws the steps. The one player, for the browser and the server. */
export function play(steps: readonly Step[], surface: Surface, report?: OnError): void {
  const playback = createPlayback(surface)
  for (const step of steps) {
    try {
      step.definition.play(playback.ctx, step.values, playback)
    }
    catch (error) {
      report?.(instructionError(step.index, step.type, error))
    }
  }
}

/** What has to be loaded before the steps can be played or asked for hits. */
export function survey(steps: readonly Step[]): { sources: Set<string>, hasText: boolean, hasTargets: boolean } {
  const sources = new Set<string>()
  let hasText = false
  let hasTargets = false
  for (const step of steps) {
    if (step.target != null) hasTargets = true
    if (step.type === 'fillStyle' || step.type === 'strokeStyle') {
      if (step.values.pattern) sources.add(step.values.pattern.src)
    }
    else if (step.type === 'drawImage') sources.add(step.values.src)
    else if (step.type === 'fillText' || step.type === 'strokeText' || step.type === 'textBox') hasText = true
  }
  return { sources, hasText, hasTargets }
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  let surplus = 0
  for (const key in a) {
    if (!isSame(a[key as keyof object], b[key as keyof object])) return false
    surplus++
  }
  for (const _ in b) surplus--
  return !surplus
}

export const sameSteps = (a: readonly Step[], b: readonly Step[]): boolean =>
  a.length === b.length && a.every((step, index) => {
    const other = b[index]!
    return step === other || (step.definition === other.definition && step.target === other.target && isSame(step.values, other.values))
  })
