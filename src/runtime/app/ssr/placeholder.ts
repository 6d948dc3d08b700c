import { defineComponent, getCurrentInstance, h } from 'vue'
import type { PropType, Slot, VNode } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import { hasThemes, placeholder as defaultPlaceholder, themes } from '#build/canvas/options.mjs'
import { bridge } from '../../core/bridge'
import type { IssuedPicture } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { themeName } from '../../core/themes'
import type { CanvasRendererProps } from '../types'
import { compileForPage, noteIn } from './compile'
import { shareImage } from './share'
import { chosenTheme, themeScript } from './theme'

export interface PlaceholderInput {
  props: CanvasRendererProps
  size: Size
  list: unknown
  shapes?: Slot
}

const srcsetOf = (pictures: IssuedPicture[]): string => pictures.map(({ url, scale }) => `${url} ${scale}x`).join(', ')

/** The `<source>`s of one theme, which apply `when` a media query holds. Without one, only the theme script can turn them on. */
function sourcesFor(pictures: IssuedPicture[], isInline: boolean, theme: string, when?: string): VNode[] {
  // Offered two data: URLs in one srcset, Chromium takes the larger on every screen.
  const choices = isInline
    ? pictures.map(({ url }, index) => ({ srcset: url, density: index ? ' and (min-resolution: 1.05dppx)' : '' })).reverse()
    : [{ srcset: srcsetOf(pictures), density: '' }]
  return choices.map(({ srcset, density }) => h('source', { 'srcset': srcset, 'media': when ? when + density : 'not all', 'data-theme': theme, 'data-media': `all${density}` }))
}

/**
 * The server's half of `<CanvasRenderer>`. The browser hydrates its outer element as an empty one, which leaves the
 * content alone: no URL is computed there, or repeated in the payload.
 */
export const PictureFromServer = /* @__PURE__ */ defineComponent({
  props: { input: { type: Object as PropType<PlaceholderInput>, required: true } },
  async setup({ input: { props, size, list, shapes } }) {
    const nuxtApp = useNuxtApp()
    const event = nuxtApp.ssrContext?.event
    const owner = getCurrentInstance()!
    const { ogImage, placeholder = defaultPlaceholder, loading, sizing, pixelRatio } = props
    const warnings: string[] = []
    const listed = compileForPage(list, warnings)
    // Shapes are rendered even with no picture to make, so that their data reaches the payload.
    const composing = shapes ? import('./shapes').then(({ withShapes }) => withShapes(listed, shapes, owner, noteIn(warnings))) : listed
    if (ogImage) shareImage(async () => ({ alt: props.alt, ...ogImage === true ? {} : ogImage, subject: { ...size, steps: await composing } }))
    const steps = await composing
    const server = bridge.__nuxtCanvasServer
    if (!placeholder || !steps.length || !server) return () => h('span')

    const isThemed = hasThemes && steps.some(({ values }) => JSON.stringify(values).includes('var('))
    const chosen = isThemed ? await nuxtApp.runWithContext(chosenTheme) : undefined
    const first = themeName(themes, chosen)
    const others = isThemed ? Object.keys(themes).filter(name => name !== first) : []
    const [pictures = [], ...themed] = await Promise.all([isThemed ? first : undefined, ...others].map(theme => server.issue(event, {
      subject: { ...size, steps }, purpose: placeholder === 'inline' ? 'inline' : 'placeholder', scales: pixelRatio ? [pixelRatio] : [1, 2], theme, warnings,
    })))
    if (!pictures[0]) return () => h('span')

    const isInline = placeholder === 'inline'
    // A fixed list in a filled box is not stretched on the canvas either.
    const keepsSize = sizing === 'fill' && typeof props.drawInstructions !== 'function'
    const image = h('img', {
      class: 'nuxt-canvas-layer',
      src: pictures[0].url,
      srcset: isInline ? undefined : srcsetOf(pictures),
      width: Math.round(size.width),
      height: Math.round(size.height),
      // The canvas has the name.
      alt: '',
      loading,
      ...keepsSize && { style: `--nuxt-canvas-width:${size.width}px;--nuxt-canvas-height:${size.height}px` },
    })
    const sources = [
      ...others.flatMap((theme, index) => sourcesFor(themed[index]!, isInline, theme, !chosen && theme === 'dark' ? '(prefers-color-scheme: dark)' : undefined)),
      ...isInline && pictures[1] ? sourcesFor(pictures, true, first, 'all').slice(0, 1) : [],
    ]
    return () => h('span', [sources.length ? h('picture', [...sources, image]) : image, ...others.length ? [h('script', { innerHTML: themeScript() })] : []])
  },
})
