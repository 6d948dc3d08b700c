import { defineNuxtPlugin } from '#app/nuxt'
import { anyPage } from '#build/canvas/cards.mjs'
import { bridge, CARD_PATH } from '../../core/bridge'
import { redirected } from '../ssr/redirected'
import { askForLanguage } from './language'
import { keepDataApart } from './nuxt-internals'
import { orders } from './orders'

/** Runs before the router and the app's own plugins. */
export default defineNuxtPlugin({
  name: 'nuxt-canvas:start',
  order: -100,
  setup(nuxtApp) {
    const { ssrContext } = nuxtApp
    const order = bridge.__nuxtCanvasServer?.cardOrder()
    if (!order || !ssrContext?.url.includes(CARD_PATH)) {
      nuxtApp.hook('app:redirected', () => void redirected.add(nuxtApp))
      return
    }
    orders.set(nuxtApp, order)
    // The router would warn of a path that has no page.
    ssrContext.url = anyPage
    keepDataApart(ssrContext)
    askForLanguage(nuxtApp, order)
    nuxtApp.hook('app:error', order.reject)
  },
})
