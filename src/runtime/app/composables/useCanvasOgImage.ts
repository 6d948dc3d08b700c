import { toValue, unref } from 'vue'
import type { MaybeRef, MaybeRefOrGetter } from 'vue'
import type { Subject } from '../../core/bridge'
import type { DrawingName, DrawingProps } from '../../core/drawings'
import type { Size } from '../../core/geometry/units'
import { listFor } from '../../core/list/instructions'
import type { ImageFormat, InstructionList, InstructionSource } from '../../core/list/instructions'
import { compileForPage } from '../ssr/compile'
import { shareImage } from '../ssr/share'

type Reactive<Fields> = { [Name in keyof Fields]: MaybeRefOrGetter<Fields[Name]> }

interface ListOptions {
  /** The list to draw, or a function of the size that makes it. */
  instructions: MaybeRef<InstructionList> | Readonly<{ value: InstructionList }> | ((size: Size) => InstructionList)
  drawing?: never
  props?: never
}

interface NamedOptions<Name extends DrawingName> {
  /** The name of a file in `canvas/`. */
  drawing: MaybeRefOrGetter<Name>
  /** The named drawing's props. */
  props?: MaybeRefOrGetter<Reactive<DrawingProps<Name>>>
  instructions?: never
}

interface PictureOptions {
  /** Default: the named drawing's, else 1200. */
  width?: number
  /** Default: the named drawing's, else 630. */
  height?: number
  /** For `og:image:alt`. */
  alt?: string
  /** `'auto'` is PNG, or JPEG where that is far smaller. Default: `'png'`. */
  format?: ImageFormat | 'auto'
}

type AnyNamedOptions = { [Name in DrawingName]: NamedOptions<Name> }[DrawingName]

/** What `useCanvasOgImage()` takes. Every option, and every prop, may be a ref or a getter. */
export type CanvasOgImageOptions = (ListOptions | AnyNamedOptions) & Reactive<PictureOptions>

function subjectOf(options: CanvasOgImageOptions, warnings: string[]): Subject {
  const { drawing, props } = options as { drawing?: MaybeRefOrGetter<string>, props?: MaybeRefOrGetter<object> }
  const width = toValue(options.width)
  const height = toValue(options.height)
  if (drawing) {
    const values = Object.entries(toValue(props) ?? {}).map(([name, value]) => [name, toValue(value)])
    return { drawing: toValue(drawing), width, height, props: Object.fromEntries(values) }
  }
  const size = { width: width ?? 1200, height: height ?? 630 }
  const list = listFor(unref(options.instructions as MaybeRef<InstructionSource>), size)
  return { ...size, steps: compileForPage(list, warnings) }
}

/**
 * Gives the page a share image and its meta tags. Crawlers read the server's HTML, so the browser's build drops the
 * call. The options are read once the page has rendered.
 *
 * @example
 * useCanvasOgImage({ drawing: 'card', props: { title: () => post.value.title }, alt: 'The post\'s title' })
 */
export function useCanvasOgImage(input: MaybeRefOrGetter<CanvasOgImageOptions>): void {
  if (!import.meta.server) return
  shareImage(() => {
    const options = toValue(input)
    const warnings: string[] = []
    const subject = subjectOf(options, warnings)
    return { subject, warnings, alt: toValue(options.alt), format: toValue(options.format) }
  })
}
