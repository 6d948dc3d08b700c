import { defineComponent, h } from 'vue'
import type { PropType } from 'vue'
import { useNuxtApp } from '#app/nuxt'
import { sketches } from '#build/canvas/sketches.mjs'
import { bridge } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { unknownSketch } from '../sketch/unknown'
import type { SketchFrameProps } from '../types'
import { useHeadStart } from './head-start'
import { placeholderMarkup } from './markup'
import type { Placeholder } from './markup'
import { givingUp, orderPlaceholder } from './order'
import { usePreloads } from './preload'
import { shareImage } from './share'

export interface SketchInput {
  frame: SketchFrameProps
  drawing: string
  props?: object
  size: Size
}

/** The server's half of `<CanvasSketch>`. It only issues URLs: the sketch runs when one is asked for. */
export const SketchFromServer = /* @__PURE__ */ defineComponent({
  props: { input: { type: Object as PropType<SketchInput>, required: true } },
  async setup({ input: { frame, drawing, props, size } }) {
    const nuxtApp = useNuxtApp()
    const preload = usePreloads()
    const giveHeadStart = useHeadStart(frame)
    const subject = { ...size, drawing, props }
    if (frame.ogImage) shareImage(() => ({ alt: frame.alt, ...frame.ogImage === true ? {} : frame.ogImage, subject }))

    async function order(): Promise<Placeholder | undefined> {
      const server = bridge.__nuxtCanvasServer
      const info = sketches[drawing]
      if (!info) throw unknownSketch(drawing)
      if (server && frame.loading !== 'lazy') preload(server.sketchPreloads(drawing))
      const { isThemed } = info
      return orderPlaceholder(nuxtApp, { ...size, props: frame, subject, keepsSize: false, isThemed, warnings: [] })
    }

    const placeholder = await order().catch(givingUp(nuxtApp))
    giveHeadStart(placeholder)
    return () => h('span', placeholder && placeholderMarkup(placeholder))
  },
})
