import { STYLE } from '../table/appearance'
import { BOX, POINT } from '../table/definition'
import type { Definition } from '../table/definition'
import { fail, Invalid, isRecord, readFields } from '../table/fields'
import type { Fields } from '../table/fields'
import { TABLE } from '../table/table'
import { instructionError, Incomplete } from './errors'
import type { OnError } from './errors'
import type { Step } from './steps'

type Source = Record<string, unknown>

const DEFINITIONS = new Map(Object.entries(TABLE) as [unknown, Definition][])

const WHOLE = { from: 0, to: Infinity }

const { isFinite } = Number

/** Reads the commonest instructions in their commonest form, several times faster than their fields would. */
function readQuickly(fields: Fields, instruction: Source): Source | undefined {
  if (fields === STYLE) {
    const { color, value = color, gradient, pattern } = instruction
    const isColor = typeof value === 'string' && gradient === undefined && pattern === undefined
    return isColor ? { value } : undefined
  }
  if (fields !== BOX && fields !== POINT) return
  const { x, y, width, height } = instruction
  if (!isFinite(x) || !isFinite(y)) return
  if (fields === POINT) return { x, y }
  if (isFinite(width) && isFinite(height)) return { x, y, width, height }
}

/** An instruction's values, or the name of the field for which it is ignored. Throws if it is invalid. */
function readValues(definition: Definition, instruction: Source): Source | string {
  const quick = readQuickly(definition.fields, instruction)
  if (quick) return quick
  const values = readFields(definition.fields, instruction)
  if (typeof values !== 'string') definition.check?.(values)
  return values
}

function whyIgnored(instruction: Source, field: string): Invalid {
  const value = instruction[field]
  return Object.assign(new Invalid(`is ignored, since it cannot be ${isRecord(value) ? 'drawn' : value}`), { field })
}

/** Checks a list, and returns all of it but what is invalid and what the standard ignores. */
export function compile(list: unknown, onInvalid?: OnError, onIgnored?: OnError, part = WHOLE): Step[] {
  const steps: Step[] = []
  if (!Array.isArray(list)) {
    onInvalid?.(new Error('The instructions must be a list'))
    return steps
  }
  for (let index = part.from; index < Math.min(part.to, list.length); index++) {
    const instruction: unknown = list[index]
    let type: unknown
    try {
      if (!isRecord(instruction)) fail('must be an object')
      type = instruction.type
      const definition = DEFINITIONS.get(type) ?? fail(type === undefined ? 'is missing' : 'is unknown', 'type')
      const values = readValues(definition, instruction)
      if (typeof values === 'string') onIgnored?.(instructionError(index, type, whyIgnored(instruction, values)))
      else steps.push({ type, values, definition, index, target: instruction.id } as Step)
    }
    catch (error) {
      onInvalid?.(instruction instanceof Incomplete ? instruction : instructionError(index, type, error))
    }
  }
  return steps
}
