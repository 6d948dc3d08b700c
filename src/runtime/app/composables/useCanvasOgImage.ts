import { toValue, unref } from 'vue'
import type { MaybeRef, MaybeRefOrGetter } from 'vue'
import type { DrawingName, DrawingProps } from '../../core/drawings'
import type { Size } from '../../core/geometry/units'
import { listFor } from '../../core/list/instructions'
import type { ImageFormat, InstructionList, InstructionSource } from '../../core/list/instructions'
import { compileForPage } from '../ssr/compile'
import { shareImage } from '../ssr/share'

type Reactive<Fields> = { [Name in keyof Fields]: MaybeRefOrGetter<Fields[Name]> }

type Subject
  = | { instructions: MaybeRef<InstructionList> | Readonly<{ value: InstructionList }> | ((size: Size) => InstructionList), drawing?: never, props?: never }
    | { [Name in DrawingName]: { drawing: MaybeRefOrGetter<Name>, props?: MaybeRefOrGetter<Reactive<DrawingProps<Name>>>, instructions?: never } }[DrawingName]

export type CanvasOgImageOptions = Subject & Reactive<{ width?: number, height?: number, alt?: string, format?: ImageFormat }>

/** Gives the page a share image and its meta tags. Crawlers read the server's HTML, so the browser's build drops the call. */
export function useCanvasOgImage(input: MaybeRefOrGetter<CanvasOgImageOptions>): void {
  if (!import.meta.server) return
  shareImage(() => {
    const options = toValue(input)
    const { drawing, props } = options as { drawing?: MaybeRefOrGetter<string>, props?: MaybeRefOrGetter<object> }
    const width = toValue(options.width)
    const height = toValue(options.height)
    const size = { width: width ?? 1200, height: height ?? 630 }
    const warnings: string[] = []
    const subject = drawing
      ? { drawing: toValue(drawing), width, height, props: Object.fromEntries(Object.entries(toValue(props) ?? {}).map(([name, value]) => [name, toValue(value)])) }
      : { ...size, steps: compileForPage(listFor(unref(options.instructions as MaybeRef<InstructionSource>), size), warnings) }
    return { subject, warnings, alt: toValue(options.alt), format: toValue(options.format) }
  })
}
