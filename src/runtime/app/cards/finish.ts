import { navigateTo, useRouter } from '#app/composables/router'
import { defineNuxtPlugin } from '#app/nuxt'
import type { NuxtApp } from '#app/nuxt'
import { orders } from './orders'

/** Never contacted: the server has its card by the time of this redirect, and does not read it. */
const NOWHERE = 'https://card.invalid'

/** For a card's request: renders that once every plugin has finished, and no page. */
export default defineNuxtPlugin({
  name: 'nuxt-canvas:finish',
  order: 100,
  setup(nuxtApp) {
    const order = orders.get(nuxtApp)
    if (!order) return
    // There is no page to navigate to, or to run route middleware for.
    const stay = (): Promise<undefined> => Promise.resolve(undefined)
    Object.assign(useRouter(), { push: stay, replace: stay })
    nuxtApp.hook('app:created', async () => {
      const { renderCard } = await import('./render')
      await nuxtApp.runWithContext(() => renderCard(order, nuxtApp as NuxtApp)).then(order.resolve, order.reject)
      // The rest can be done while the card is being drawn.
      await new Promise(resolve => setTimeout(resolve))
      // A redirect is the one public way to end a request before its page.
      await nuxtApp.runWithContext(() => navigateTo(NOWHERE, { external: true }))
    })
  },
})
