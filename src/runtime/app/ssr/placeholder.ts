import { defineComponent, getCurrentInstance, h } from 'vue'
import type { PropType, Slot } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import { hasThemes } from '#build/canvas/options.mjs'
import { sketches } from '#build/canvas/sketches.mjs'
import { bridge, withServerFonts } from '../../core/bridge'
import type { FindImageSizes, LaidOut } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { listFor } from '../../core/list/instructions'
import type { Step } from '../../core/list/steps'
import { isOfSketch } from '../../core/stills'
import type { CanvasRendererProps } from '../types'
import { compileForPage, noteIn } from './compile'
import { useHeadStart } from './head-start'
import { placeholderMarkup } from './markup'
import type { Placeholder } from './markup'
import { givingUp, orderPlaceholder } from './order'
import { usePreloads } from './preload'
import { shareImage } from './share'

export interface PlaceholderInput {
  props: CanvasRendererProps
  size: Size
  shapes?: Slot
}

async function listedSteps({ props, size }: PlaceholderInput, warnings: string[]): Promise<Step[]> {
  // The app's own code, which may throw. Not the renderer's computed list, which would not run again for a font.
  return compileForPage(await withServerFonts(() => listFor(props.drawInstructions, size)), warnings)
}

async function stepsOf(input: PlaceholderInput, warnings: string[]): Promise<LaidOut | undefined> {
  const { shapes: slot, size } = input
  const owner = getCurrentInstance()!
  const event = useNuxtApp().ssrContext?.event
  const giveUp = givingUp(useNuxtApp())
  const listed = await listedSteps(input, warnings).catch(giveUp)
  if (!slot) return listed && { steps: listed, unsized: [] }
  const { withShapes } = await import('./page-shapes')
  const findImageSizes: FindImageSizes = async srcs => bridge.__nuxtCanvasServer?.imageSizes(event, srcs) ?? new Map()
  const laid = await withShapes(listed ?? [], { slot, owner, size, findImageSizes, giveUp, onError: noteIn(warnings) })
  return listed && laid
}

function sketchesIn(steps: Step[]): string[] {
  const srcs = steps.flatMap(step => step.type === 'drawImage' ? step.values.src : [])
  return Object.keys(sketches).filter(name => srcs.some(src => isOfSketch(src, name)))
}

const usesTheme = (steps: Step[]): boolean => hasThemes
  && (steps.some(({ values }) => JSON.stringify(values).includes('var('))
    || sketchesIn(steps).some(name => sketches[name]!.isThemed))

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
    const giveHeadStart = useHeadStart(props)
    const warnings: string[] = []
    // Shapes are rendered even with no picture to make, so that their data reaches the payload.
    const drawing = stepsOf(input, warnings)
    if (props.ogImage) {
      const options = props.ogImage === true ? {} : props.ogImage
      shareImage(async () => {
        const laid = await drawing
        if (!laid) throw new Error('Its list could not be made')
        return { alt: props.alt, ...options, subject: { ...size, ...laid } }
      })
    }

    async function order(laid?: LaidOut): Promise<Placeholder | undefined> {
      const steps = laid?.steps ?? []
      const server = bridge.__nuxtCanvasServer
      if (server && props.loading !== 'lazy') {
        preload(server.preloads(steps, !!input.shapes), ...sketchesIn(steps).map(server.sketchPreloads))
      }
      // A fixed list in a filled box is not stretched on the canvas either.
      const keepsSize = props.sizing === 'fill' && typeof props.drawInstructions !== 'function'
      const subject = { ...size, ...laid, steps }
      const wanted = { ...size, props, subject, keepsSize, isThemed: usesTheme(steps), warnings }
      return steps.length ? orderPlaceholder(nuxtApp, wanted) : undefined
    }

    const placeholder = await order(await drawing).catch(givingUp(nuxtApp))
    giveHeadStart(placeholder)
    return () => h('span', placeholder && placeholderMarkup(placeholder))
  },
})
