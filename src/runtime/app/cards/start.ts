import { defineNuxtPlugin } from '#app/nuxt'
import { bridge, CARD_PATH } from '../../core/bridge'
import type { CardOrder } from '../../core/bridge'

/** The apps that were made for a card, and not for a page. */
export const orders = new WeakMap<object, CardOrder>()

/** Runs before the router does, which would warn of a path that has no page. */
export default defineNuxtPlugin({
  name: 'nuxt-canvas:card-start',
  order: -100,
  setup(nuxtApp) {
    const order = bridge.__nuxtCanvasServer?.cardOrder()
    if (!order || !nuxtApp.ssrContext?.url.includes(CARD_PATH)) return
    orders.set(nuxtApp, order)
    nuxtApp.ssrContext.url = '/'
  },
})
