import type { Size } from './geometry/units'
import type { InstructionList } from './list/instructions'
import { DEFAULT_SIZE } from './pictures'

/** A file in `app/canvas/` that returns an instruction list, as `defineCanvasDrawing()` defines it. */
export interface CanvasDrawing<Props extends object = Record<string, unknown>> extends Size {
  /** The default props. Query parameters are converted to the types of these values. */
  props: Props
  /**
   * Returns the instruction list. It runs on the server. If it is synchronous, it must depend only on its props,
   * because its images are cached.
   */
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
    /** The name of a file in `app/canvas/`, or of a built-in card: `article`, `product` or `profile`. */
    drawing: Name
    /** The drawing's props. With @nuxtjs/i18n, `locale` sets a card's language. */
    props?: Partial<NuxtCanvasServerProps[Name]>
    instructions?: never
  }
}[keyof NuxtCanvasServerProps]

/** A card's are those of its component, less what Vue gives every component. */
type PropsOf<Drawing> = Drawing extends new () => { $props: infer Props }
  ? Omit<Props, 'key' | 'ref' | 'ref_for' | 'ref_key' | 'class' | 'style' | `on${Capitalize<string>}`>
  : Drawing extends { props: infer Props } ? Partial<Props> : never

/**
 * Defines a drawing that the server makes from props, such as a share image. Make it the default export of
 * `app/canvas/<name>.ts`, and refer to it by that name. `width` and `height` default to 1200 and 630.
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
