import { toValue, unref } from 'vue'
import type { MaybeRef, MaybeRefOrGetter } from 'vue'
import type { NamedSubject } from '../../core/bridge'
import type { DrawingName, DrawingProps } from '../../core/drawings'
import type { Size } from '../../core/geometry/units'
import { listFor } from '../../core/list/instructions'
import type { InstructionList, InstructionSource } from '../../core/list/instructions'
import { DEFAULT_SIZE } from '../../core/pictures'
import type { PictureSettings } from '../../core/pictures'
import { checkOptions } from './check'

export type Reactive<Fields> = { [Name in keyof Fields]: MaybeRefOrGetter<Fields[Name]> }

/** Any ref, including a read-only or a computed one. */
export interface ReadableRef<Value> {
  /** The ref's current value. */
  readonly value: Value
}

interface ListOptions {
  /** An instruction list, or a function that gets `{ width, height }` and returns one. Use it instead of `drawing`. */
  instructions: MaybeRef<InstructionList> | ReadableRef<InstructionList> | ((size: Size) => InstructionList)
  drawing?: never
  props?: never
}

interface NamedOptions<Name extends DrawingName> {
  /** The name of a file in `app/canvas/`, or of a built-in card: `article`, `product` or `profile`. */
  drawing: MaybeRefOrGetter<Name>
  /** The drawing's props. Each may be a ref or a getter. */
  props?: MaybeRefOrGetter<Reactive<DrawingProps<Name>>>
  instructions?: never
}

type AnyNamedOptions = { [Name in DrawingName]: NamedOptions<Name> }[DrawingName]

/** What a composable is told to draw. */
export type DrawingOptions = (ListOptions | AnyNamedOptions) & Reactive<PictureSettings>

/** The same, as plain values. */
export type Content = (Partial<Size> & NamedSubject) | (Size & { instructions: unknown })

interface AnyOptions extends Reactive<PictureSettings> {
  drawing?: MaybeRefOrGetter<string>
  props?: MaybeRefOrGetter<object>
  instructions?: unknown
}

export function contentOf(options: AnyOptions): Content {
  if (import.meta.server || import.meta.dev) checkOptions(options)
  const { drawing, props, instructions } = options
  const width = toValue(options.width)
  const height = toValue(options.height)
  if (drawing) {
    const values = Object.entries(toValue(props) ?? {}).map(([name, value]) => [name, toValue(value)])
    return { drawing: toValue(drawing), width, height, props: Object.fromEntries(values) }
  }
  const size = { width: width ?? DEFAULT_SIZE.width, height: height ?? DEFAULT_SIZE.height }
  return { ...size, instructions: listFor(unref(instructions as MaybeRef<InstructionSource>), size) }
}
