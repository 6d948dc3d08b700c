import { defineNuxtPlugin } from '#app/nuxt'
import type { NuxtApp } from '#app/nuxt'
import { orders } from './start'

/** Runs after the app's own plugins. For a card's request, it renders that and no page. */
export default defineNuxtPlugin({
  name: 'nuxt-canvas:card-finish',
  order: 100,
  async setup(nuxtApp) {
    const order = orders.get(nuxtApp)
    if (!order) return
    const { fillOrder } = await import('./render')
    await nuxtApp.runWithContext(() => fillOrder(order, nuxtApp as NuxtApp)).catch(order.reject)
    const response = { statusCode: 204, body: '' }
    Object.assign(nuxtApp.ssrContext!, { '~renderResponse': response, '_renderResponse': response })
    // There is no page to navigate to, or to run middleware for.
    nuxtApp.hooks.clearHook?.('app:created')
  },
})
