import type { NuxtApp } from '#app/nuxt'
import { placeholder as defaultKind, placeholderFormat as defaultFormat, themes } from '#build/canvas/options.mjs'
import { bridge } from '../../core/bridge'
import type { IssuedPicture, Subject, Variant } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { themeName } from '../../core/themes'
import type { PlaceholderProps } from '../types'
import { pictureSizesFor } from './ladder'
import type { Sizing } from './ladder'
import type { Placeholder } from './markup'
import { chosenTheme } from './theme'

export interface Wanted extends Size {
  props: PlaceholderProps
  subject: Subject
  /** Whether the picture stays at the drawing's size in a box of another. */
  keepsSize: boolean
  isThemed: boolean
  warnings: string[]
}

/** Where inline pictures are lossy, the `src` that no browser shows must not undo what they save. */
const THUMBNAIL_WIDTH = 32

function sizingOf({ props, width, height, keepsSize }: Wanted): Sizing {
  const { placeholder = defaultKind, pixelRatio, loading } = props
  const isInline = placeholder === 'inline'
  const isFluid = props.sizing !== 'fixed' && !keepsSize
  const sizing = { width, height, pixelRatio, isInline, isFluid }
  if (props.sizing === 'fixed' || pixelRatio || isInline) return sizing
  // For a lazy image, the browser can wait for the layout and measure the box itself.
  const unknown = loading === 'lazy' ? 'auto, 100vw' : '100vw'
  return { ...sizing, sizes: props.sizes?.trim() || (isFluid ? unknown : `${width}px`) }
}

/** Sizes that a limit has cut down to the same one are offered once. */
const distinct = (pictures: IssuedPicture[]): IssuedPicture[] =>
  pictures.filter(({ width }, index) => width !== pictures[index - 1]?.width)

/** Returns a function that tells the server why a page's drawing has no placeholder. */
export const givingUp = ({ ssrContext }: NuxtApp) => (cause: unknown): undefined =>
  void bridge.__nuxtCanvasServer?.giveUp(ssrContext?.event, 'placeholder', cause)

/** Has the server issue a drawing's pictures, at each size and in each theme that it uses. */
export async function orderPlaceholder(nuxtApp: NuxtApp, wanted: Wanted): Promise<Placeholder | undefined> {
  const { props, subject, keepsSize, isThemed, warnings } = wanted
  const { placeholder = defaultKind, placeholderFormat: format = defaultFormat, loading, fetchpriority } = props
  const server = bridge.__nuxtCanvasServer
  if (!placeholder || !server) return

  const sizing = sizingOf(wanted)
  const purpose = sizing.isInline ? 'inline' : 'placeholder'
  const issue = (variants: Variant[]): Promise<IssuedPicture[]> =>
    server.issue(nuxtApp.ssrContext?.event, { subject, purpose, variants, warnings })
  const chosen = isThemed ? await nuxtApp.runWithContext(chosenTheme) : undefined
  const theme = isThemed ? themeName(themes, chosen) : undefined
  const allThemes = isThemed ? [theme, ...Object.keys(themes).filter(name => name !== theme)] : [theme]
  const sizes = pictureSizesFor(sizing)
  const offered = allThemes.flatMap(theme => sizes.map(size => ({ ...size, theme, format })))
  // No browser of today fetches the `src`. That costs a server nothing, but a build would have to draw and store it.
  const plain: Variant[] = sizing.isInline || import.meta.prerender
    ? []
    : [{ scale: props.pixelRatio || 1, theme, format: 'png' }]

  const issued = await issue([...plain, ...offered])
  if (!issued.length) return
  const needsThumbnail = sizing.isInline && issued[0]!.type !== 'image/png'
  const [png] = needsThumbnail ? await issue([{ pixelWidth: THUMBNAIL_WIDTH, theme, format: 'png' }]) : issued
  const [main, ...others] = allThemes.map((theme = '', index) => {
    const start = plain.length + index * sizes.length
    return { theme, pictures: distinct(issued.slice(start, start + sizes.length)) }
  })
  const src = (png ?? issued[0]!).url
  return { sizing, keepsSize, src, main: main!, others, followsSystem: !chosen, loading, fetchpriority }
}
