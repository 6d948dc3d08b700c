import type { Bounds, Size } from '../geometry/units'
import type { OnError } from '../list/errors'
import type { Step } from '../list/steps'

export type Instruction = { type: string, [field: string]: unknown }
export type ShapeList = Instruction[]

/** What a kind of shape paints. */
export interface ShapeKind<Props = never> {
  /** That of its component. */
  name: string
  /** Adds its instructions to `list`, with its origin at `x, y`. */
  describe: (list: ShapeList, props: Props, x: number, y: number) => void
  /** Steps of the user's own, which follow those. */
  stepsOf?: (props: Props, onError: OnError) => Step[]
  /** Its bounds, if it is so plain that they are sure without its steps, and those are valid and need no file. */
  plainBounds?: (props: Props) => Bounds | undefined
  /** For a drawing within another, which is laid out as an image of this size. */
  naturalSize?: (props: Props) => Size
  /** Whether it moves the origin to its `x, y`, and may leave any state behind. */
  hasOwnUnits?: boolean
  /** What its slot takes. */
  holds?: 'shapes' | 'text'
}
