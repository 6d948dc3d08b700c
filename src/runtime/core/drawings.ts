import type { Size } from './geometry/units'
import type { InstructionList } from './list/instructions'
import { DEFAULT_SIZE } from './pictures'

/** A named drawing, as `defineCanvasDrawing()` returns it. */
export interface CanvasDrawing<Props extends object = Record<string, unknown>> extends Size {
  /** The defaults. Their types say how a query is read. */
  props: Props
  /** Runs on the server. If it is synchronous, it must depend on its props alone: its pictures are cached. */
  draw: (props: Props) => InstructionList | Promise<InstructionList>
}

declare global {
  /** The app's named drawings, filled in by a generated declaration. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- exists to be merged into
  interface NuxtCanvasDrawings {}
  /** Their props, for server code, whose types cannot read a component. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- exists to be merged into
  interface NuxtCanvasServerProps {}
}

export type DrawingName = keyof NuxtCanvasDrawings
/** The names of those that are sketches. */
export type SketchName = {
  [Name in DrawingName]: NuxtCanvasDrawings[Name] extends { mount: unknown } ? Name : never
}[DrawingName]
export type DrawingProps<Name extends DrawingName> = PropsOf<NuxtCanvasDrawings[Name]>

/** A named drawing and its props, as server code gives them. */
export type NamedOnServer = {
  [Name in keyof NuxtCanvasServerProps]: {
    /** The name of a file in `canvas/`, or of a ready-made card. */
    drawing: Name
    /** Its props. A card's `locale` is its language. */
    props?: Partial<NuxtCanvasServerProps[Name]>
    instructions?: never
  }
}[keyof NuxtCanvasServerProps]

/** A card's are those of its component, less what Vue gives every component. */
type PropsOf<Drawing> = Drawing extends new () => { $props: infer Props }
  ? Omit<Props, 'key' | 'ref' | 'ref_for' | 'ref_key' | 'class' | 'style' | `on${Capitalize<string>}`>
  : Drawing extends { props: infer Props } ? Partial<Props> : never

/**
 * Defines a named drawing, as the default export of `canvas/<name>.ts`. It is 1200 x 630 unless it says otherwise.
 *
 * @example
 * // app/canvas/card.ts
 * export default defineCanvasDrawing({
 *   props: { title: 'Untitled' },
 *   draw: ({ title }) => [
 *     { type: 'font', value: 'bold 96px Inter' },
 *     { type: 'textBox', text: title, x: 80, y: 80, width: 1040 },
 *   ],
 * })
 */
export function defineCanvasDrawing<Props extends object = Record<never, never>>(
  drawing: Partial<CanvasDrawing<Props>> & Pick<CanvasDrawing<Props>, 'draw'>,
): CanvasDrawing<Props> {
  return { ...DEFAULT_SIZE, props: {} as Props, ...drawing }
}
