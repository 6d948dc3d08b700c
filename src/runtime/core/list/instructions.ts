import type { Flatten, Inputs } from '../table/fields'
import type { Gradient, Pattern } from '../table/styles'
import type { Size } from '../surface/playback'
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

/** One call on a 2D context: `type` names the method or property, and the other fields are its parameters. */
export type DrawInstruction = {
  [Type in InstructionType]: Flatten<
    { type: Type, id?: ShapeId } & (Type extends keyof Spellings ? Spellings[Type] : Inputs<Table[Type]['fields']>)
  >
}[InstructionType]

/** A list of instructions. One that is typed loosely is accepted too, and checked when it is drawn. */
export type InstructionList = readonly (DrawInstruction | { type: string, [field: string]: unknown })[]

/** A list, or a function that makes one for the size at which it is drawn. */
export type InstructionSource = InstructionList | ((size: Size) => InstructionList)

export interface Drawing extends Size {
  instructions: InstructionList
}

export type ImageFormat = 'png' | 'jpeg' | 'jpg' | 'webp'

export const listFor = (source: InstructionSource | null | undefined, size: Size): InstructionList =>
  (typeof source === 'function' ? source(size) : source) ?? []
