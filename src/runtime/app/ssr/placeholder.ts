import { defineComponent, getCurrentInstance, h } from 'vue'
import type { PropType, Slot } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import { hasThemes } from '#build/canvas/options.mjs'
import { bridge, withServerFonts } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { listFor } from '../../core/list/instructions'
import type { Step } from '../../core/list/steps'
import type { CanvasRendererProps } from '../types'
import { compileForPage, noteIn } from './compile'
import { placeholderMarkup } from './markup'
import type { Placeholder } from './markup'
import { giveUp, orderPlaceholder } from './order'
import { usePreloads } from './preload'
import { shareImage } from './share'

export interface PlaceholderInput {
  props: CanvasRendererProps
  size: Size
  shapes?: Slot
}

async function listedSteps({ props, size }: PlaceholderInput, warnings: string[]): Promise<Step[] | undefined> {
  try {
    // The app's own code, which may throw. Not the renderer's computed list, which would not run again for a font.
    return compileForPage(await withServerFonts(() => listFor(props.drawInstructions, size)), warnings)
  }
  catch (error) {
    return giveUp(error)
  }
}

async function stepsOf(input: PlaceholderInput, warnings: string[]): Promise<Step[] | undefined> {
  const { shapes, size } = input
  const owner = getCurrentInstance()!
  const listed = await listedSteps(input, warnings)
  if (!shapes) return listed
  const { withShapes } = await import('./shapes')
  const steps = await withShapes(listed ?? [], shapes, owner, size, noteIn(warnings))
  return listed && steps
}

const usesTheme = (steps: Step[]): boolean =>
  hasThemes && steps.some(({ values }) => JSON.stringify(values).includes('var('))

/**
 * The server's half of `<CanvasRenderer>`. The browser hydrates its outer element as an empty one, which leaves the
 * content alone: no URL is computed there, or repeated in the payload.
 */
export const PictureFromServer = /* @__PURE__ */ defineComponent({
  props: { input: { type: Object as PropType<PlaceholderInput>, required: true } },
  async setup({ input }) {
    const nuxtApp = useNuxtApp()
    const preload = usePreloads()
    const { props, size } = input
    const warnings: string[] = []
    // Shapes are rendered even with no picture to make, so that their data reaches the payload.
    const drawing = stepsOf(input, warnings)
    if (props.ogImage) {
      const options = props.ogImage === true ? {} : props.ogImage
      shareImage(async () => {
        const steps = await drawing
        if (!steps) throw new Error('Its list could not be made')
        return { alt: props.alt, ...options, subject: { ...size, steps } }
      })
    }

    async function order(steps: Step[]): Promise<Placeholder | undefined> {
      const server = bridge.__nuxtCanvasServer
      if (server && props.loading !== 'lazy') preload(server.preloads(steps, !!input.shapes))
      // A fixed list in a filled box is not stretched on the canvas either.
      const keepsSize = props.sizing === 'fill' && typeof props.drawInstructions !== 'function'
      const wanted = { ...size, props, subject: { ...size, steps }, keepsSize, isThemed: usesTheme(steps), warnings }
      return steps.length ? orderPlaceholder(nuxtApp, wanted) : undefined
    }

    const placeholder = await order(await drawing ?? []).catch(giveUp)
    return () => h('span', placeholder && placeholderMarkup(placeholder))
  },
})
