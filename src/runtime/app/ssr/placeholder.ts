import { defineComponent, getCurrentInstance, h } from 'vue'
import type { PropType, Slot } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import type { NuxtApp } from '#app/nuxt'
import { hasThemes, placeholder as defaultPlaceholder, themes } from '#build/canvas/options.mjs'
import { bridge } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import { themeName } from '../../core/themes'
import type { CanvasRendererProps } from '../types'
import { compileForPage, noteIn } from './compile'
import { placeholderMarkup } from './markup'
import type { Placeholder } from './markup'
import { shareImage } from './share'
import { chosenTheme } from './theme'

export interface PlaceholderInput {
  props: CanvasRendererProps
  size: Size
  list: unknown
  shapes?: Slot
}

async function stepsOf({ list, shapes }: PlaceholderInput, warnings: string[]): Promise<Step[]> {
  const owner = getCurrentInstance()!
  const listed = compileForPage(list, warnings)
  if (!shapes) return listed
  const { withShapes } = await import('./shapes')
  return withShapes(listed, shapes, owner, noteIn(warnings))
}

const usesTheme = (steps: Step[]): boolean =>
  hasThemes && steps.some(({ values }) => JSON.stringify(values).includes('var('))

/** Has the server issue a drawing's pictures, in each theme that it uses. */
async function orderPlaceholder(
  nuxtApp: NuxtApp,
  { props, size }: PlaceholderInput,
  steps: Step[],
  warnings: string[],
): Promise<Placeholder | undefined> {
  const { placeholder = defaultPlaceholder, pixelRatio } = props
  const server = bridge.__nuxtCanvasServer
  if (!placeholder || !steps.length || !server) return

  const isInline = placeholder === 'inline'
  const isThemed = usesTheme(steps)
  const chosen = isThemed ? await nuxtApp.runWithContext(chosenTheme) : undefined
  const mainTheme = themeName(themes, chosen)
  const otherThemes = isThemed ? Object.keys(themes).filter(name => name !== mainTheme) : []
  const [main, ...others] = await Promise.all([mainTheme, ...otherThemes].map(async theme => ({
    theme,
    pictures: await server.issue(nuxtApp.ssrContext?.event, {
      subject: { ...size, steps },
      purpose: isInline ? 'inline' : 'placeholder',
      scales: pixelRatio ? [pixelRatio] : [1, 2],
      theme: isThemed ? theme : undefined,
      warnings,
    }),
  })))
  if (main?.pictures.length) return { props, size, isInline, main, others, followsSystem: !chosen }
}

/**
 * The server's half of `<CanvasRenderer>`. The browser hydrates its outer element as an empty one, which leaves the
 * content alone: no URL is computed there, or repeated in the payload.
 */
export const PictureFromServer = /* @__PURE__ */ defineComponent({
  props: { input: { type: Object as PropType<PlaceholderInput>, required: true } },
  async setup({ input }) {
    const nuxtApp = useNuxtApp()
    const { props: { ogImage, alt }, size } = input
    const warnings: string[] = []
    // Shapes are rendered even with no picture to make, so that their data reaches the payload.
    const steps = stepsOf(input, warnings)
    if (ogImage) {
      const options = ogImage === true ? {} : ogImage
      shareImage(async () => ({ alt, ...options, subject: { ...size, steps: await steps } }))
    }
    const placeholder = await orderPlaceholder(nuxtApp, input, await steps, warnings)
    return () => h('span', placeholder && placeholderMarkup(placeholder))
  },
})
