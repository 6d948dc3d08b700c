import { h } from 'vue'
import type { VNode } from 'vue'
import type { IssuedPicture } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { CanvasRendererProps } from '../types'
import { themeScript } from './theme'

/** The pictures of a drawing in one theme, from the smallest up. */
export interface ThemedPictures {
  theme: string
  pictures: IssuedPicture[]
}

export interface Placeholder {
  props: CanvasRendererProps
  size: Size
  isInline: boolean
  /** In the theme that the request is known to want, or else the default one. */
  main: ThemedPictures
  others: ThemedPictures[]
  /** Whether the system's preference may choose among the others. */
  followsSystem: boolean
}

const DENSE_SCREEN = ' and (min-resolution: 1.05dppx)'

const srcsetOf = (pictures: IssuedPicture[]): string => pictures.map(({ url, scale }) => `${url} ${scale}x`).join(', ')

/** The `<source>`s of one theme, which apply `when` a media query holds, or once the theme script turns them on. */
function sourcesFor({ theme, pictures }: ThemedPictures, isInline: boolean, when?: string): VNode[] {
  // Offered two data: URLs in one srcset, Chromium takes the larger on every screen.
  const choices = isInline
    ? pictures.map(({ url }, index) => ({ srcset: url, density: index ? DENSE_SCREEN : '' })).reverse()
    : [{ srcset: srcsetOf(pictures), density: '' }]
  return choices.map(({ srcset, density }) => h('source', {
    'srcset': srcset,
    'media': when ? when + density : 'not all',
    'data-theme': theme,
    'data-media': `all${density}`,
  }))
}

function imageFor({ props, size, isInline, main: { pictures } }: Placeholder): VNode {
  // A fixed list in a filled box is not stretched on the canvas either.
  const keepsSize = props.sizing === 'fill' && typeof props.drawInstructions !== 'function'
  return h('img', {
    class: 'nuxt-canvas-layer',
    src: pictures[0]!.url,
    srcset: isInline ? undefined : srcsetOf(pictures),
    width: Math.round(size.width),
    height: Math.round(size.height),
    // The canvas has the name.
    alt: '',
    loading: props.loading,
    ...keepsSize && { style: `--nuxt-canvas-width:${size.width}px;--nuxt-canvas-height:${size.height}px` },
  })
}

/** The HTML that shows a drawing until its canvas does. */
export function placeholderMarkup(placeholder: Placeholder): VNode[] {
  const { isInline, main, others, followsSystem } = placeholder
  const sources = others.flatMap((other) => {
    const when = followsSystem && other.theme === 'dark' ? '(prefers-color-scheme: dark)' : undefined
    return sourcesFor(other, isInline, when)
  })
  if (isInline && main.pictures.length > 1) sources.push(sourcesFor(main, true, 'all')[0]!)
  const image = imageFor(placeholder)
  const picture = sources.length ? h('picture', [...sources, image]) : image
  return others.length ? [picture, h('script', { innerHTML: themeScript() })] : [picture]
}
