import type { Size } from '../geometry/units'
import type { Flatten, Inputs } from '../table/fields'
import type { Gradient, Pattern } from '../table/styles'
import type { InstructionType, Table } from '../table/table'

type Colored = { color: string } | { value: string }
type Painted = Colored | { gradient: Gradient } | { pattern: Pattern }

/** The instructions that take a field under more than one name. */
interface Spellings {
  fillStyle: Painted
  strokeStyle: Painted
  shadowColor: Colored
  lineWidth: { width: number } | { value: number }
  arc: Inputs<Table['arc']['fields']> & { counterclockwise?: boolean }
  ellipse: Inputs<Table['ellipse']['fields']> & { counterclockwise?: boolean }
}

export type ShapeId = string | number

type FieldsOf<Type extends InstructionType> = Type extends keyof Spellings
  ? Spellings[Type]
  : Inputs<Table[Type]['fields']>

/**
 * One call on a 2D context: `type` names the method or property, and the other fields are its parameters.
 *
 * @example
 * const square: DrawInstruction[] = [
 *   { type: 'fillStyle', color: 'teal' },
 *   { type: 'fillRect', x: 10, y: 10, width: 50, height: 50 },
 * ]
 */
export type DrawInstruction = {
  [Type in InstructionType]: Flatten<{ type: Type, id?: ShapeId } & FieldsOf<Type>>
}[InstructionType]

/**
 * A list of instructions. One that is typed loosely is accepted too, and checked when it is drawn.
 *
 * @example
 * const list: InstructionList = await $fetch('/api/chart')
 */
export type InstructionList = readonly (DrawInstruction | { type: string, [field: string]: unknown })[]

/** A list, or a function that makes one for the size at which it is drawn. */
export type InstructionSource = InstructionList | ((size: Size) => InstructionList)

/**
 * A list with its size.
 *
 * @example
 * const dot: Drawing = { width: 9, height: 9, instructions: [{ type: 'fillRect', x: 3, y: 3, width: 3, height: 3 }] }
 */
export interface Drawing extends Size {
  instructions: InstructionList
}

/** JPEG has no transparency, and lies on white. */
export type ImageFormat = 'png' | 'jpeg' | 'jpg' | 'webp'

export const listFor = (source: InstructionSource | null | undefined, size: Size): InstructionList =>
  (typeof source === 'function' ? source(size) : source) ?? []
