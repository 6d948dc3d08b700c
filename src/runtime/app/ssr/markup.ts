import { h } from 'vue'
import type { VNode } from 'vue'
import type { IssuedPicture } from '../../core/bridge'
import { Sizer } from '../renderer/stage'
import type { CanvasRendererProps } from '../types'
import type { Sizing } from './ladder'
import { themeScript } from './theme'

/** The pictures of a drawing in one theme, from the smallest up. */
export interface ThemedPictures {
  theme: string
  pictures: IssuedPicture[]
}

export interface Placeholder extends Pick<CanvasRendererProps, 'loading' | 'fetchpriority'> {
  sizing: Sizing
  /** Whether the picture stays at the drawing's size in a box of another. */
  keepsSize: boolean
  /** For whatever reads no `srcset`. */
  src: string
  /** In the theme that the request is known to want, or else the default one. */
  main: ThemedPictures
  others: ThemedPictures[]
  /** Whether the system's preference may choose among the others. */
  followsSystem: boolean
}

const DENSE_SCREEN = ' and (min-resolution: 1.05dppx)'

export function srcsetOf(pictures: IssuedPicture[], { sizes }: Sizing): string {
  return pictures.map(({ url, scale, width }) => sizes ? `${url} ${width}w` : `${url} ${scale}x`).join(', ')
}

/** The `<source>`s of one theme, which apply `when` a media query holds, or once the theme script turns them on. */
function sourcesFor({ theme, pictures }: ThemedPictures, sizing: Sizing, when?: string): VNode[] {
  // Offered two data: URLs in one srcset, Chromium takes the larger on every screen.
  const choices = sizing.isInline
    ? pictures.map(({ url }, index) => ({ srcset: url, density: index ? DENSE_SCREEN : '' })).reverse()
    : [{ srcset: srcsetOf(pictures, sizing), density: '' }]
  return choices.map(({ srcset, density }) => h('source', {
    'srcset': srcset,
    'sizes': sizing.sizes,
    'media': when ? when + density : 'not all',
    'data-theme': theme,
    'data-media': `all${density}`,
  }))
}

function imageFor({ sizing, src, main, loading, fetchpriority }: Placeholder): VNode {
  const { width, height, sizes, isInline } = sizing
  return h('img', {
    class: 'nuxt-canvas-layer',
    src,
    srcset: isInline ? undefined : srcsetOf(main.pictures, sizing),
    sizes,
    width: Math.round(width),
    height: Math.round(height),
    // The canvas has the name.
    alt: '',
    loading,
    fetchpriority,
  })
}

/** The HTML that shows a drawing until its canvas does. */
export function placeholderMarkup(placeholder: Placeholder): VNode[] {
  const { sizing, keepsSize, src, main, others, followsSystem } = placeholder
  const sources = others.flatMap((other) => {
    const when = followsSystem && other.theme === 'dark' ? '(prefers-color-scheme: dark)' : undefined
    return sourcesFor(other, sizing, when)
  })
  if (sizing.isInline) sources.push(...sourcesFor(main, sizing, 'all').filter(({ props }) => props!.srcset !== src))
  const image = imageFor(placeholder)
  const picture = sources.length ? h('picture', [...sources, image]) : image
  const shown = others.length ? [picture, h('script', { innerHTML: themeScript() })] : [picture]
  return keepsSize ? [h('span', { class: 'nuxt-canvas-kept' }, [h(Sizer, { size: sizing }), ...shown])] : shown
}
