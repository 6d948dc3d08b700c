import type { Size } from '../geometry/units'
import type { Flatten, Inputs } from '../table/fields'
import type { Gradient, Pattern } from '../table/styles'
import type { EntryOf, InstructionType, Table } from '../table/table'

type Colored = {
  /** A CSS colour. `var(--name)` takes one from `canvas.themes`. */
  color: string
} | {
  /** Another name for `color`. */
  value: string
}

type Painted = Colored | {
  /** A linear, radial or conic gradient, instead of a colour. */
  gradient: Gradient
} | {
  /** A repeated image, instead of a colour. */
  pattern: Pattern
}

type LineWidth = {
  /** The width of strokes. */
  width: number
} | {
  /** Another name for `width`. */
  value: number
}

interface Turning {
  /** Another name for `anticlockwise`. */
  counterclockwise?: boolean
}

/** The instructions that take a field under more than one name. */
interface Spellings {
  fillStyle: Painted
  strokeStyle: Painted
  shadowColor: Colored
  lineWidth: LineWidth
  arc: Inputs<Table['arc']['fields']> & Turning
  ellipse: Inputs<Table['ellipse']['fields']> & Turning
}

export type ShapeId = string | number

interface CommonFields<Type> {
  /** The name of a method or a property of `CanvasRenderingContext2D`, or `textBox` or `paragraph` for wrapped text. */
  type: Type
  /** Makes what this instruction draws receive pointer events, such as the renderer's `shapeClick`. */
  id?: ShapeId
}

type FieldsOf<Type extends InstructionType> = Type extends keyof Spellings
  ? Spellings[Type]
  : Inputs<EntryOf<Type>['fields']>

/**
 * One Canvas 2D call as JSON: `type` names the method or property, and the other fields are its parameters.
 *
 * @example
 * const square: DrawInstruction[] = [
 *   { type: 'fillStyle', color: 'teal' },
 *   { type: 'fillRect', x: 10, y: 10, width: 50, height: 50 },
 * ]
 */
export type DrawInstruction = {
  [Type in InstructionType]: Flatten<CommonFields<Type> & FieldsOf<Type>>
}[InstructionType]

/**
 * An array of Canvas 2D calls as JSON. It also accepts loosely typed instructions, which are checked when drawn.
 *
 * @example
 * const list: InstructionList = await $fetch('/api/chart')
 */
export type InstructionList = readonly (DrawInstruction | {
  /** The name of a method or a property of `CanvasRenderingContext2D`. */
  type: string
  [field: string]: unknown
})[]

/** A list, or a function that makes one for the size at which it is drawn. */
export type InstructionSource = InstructionList | ((size: Size) => InstructionList)

/**
 * An instruction list with its size.
 *
 * @example
 * const dot: Drawing = { width: 9, height: 9, instructions: [{ type: 'fillRect', x: 3, y: 3, width: 3, height: 3 }] }
 */
export interface Drawing extends Size {
  /** The instruction list to draw. */
  instructions: InstructionList
}

/** An image file format. JPEG has no transparency, so transparent pixels become white. */
export type ImageFormat = 'png' | 'jpeg' | 'jpg' | 'webp'

export const listFor = (source: InstructionSource | null | undefined, size: Size): InstructionList =>
  (typeof source === 'function' ? source(size) : source) ?? []
