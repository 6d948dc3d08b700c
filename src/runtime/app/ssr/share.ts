import { injectHead, useHead } from '#app/composables/head'
import { useNuxtApp } from '#app/nuxt'
import { bridge } from '../../core/bridge'
import type { PageOrder, Subject } from '../../core/bridge'
import type { ImageFormat } from '../../core/list/instructions'
import { useI18nModule } from './i18n'
import { redirected } from './redirected'
import { putShareTagsFirst, shareTagsFor } from './share-tags'

export interface Share {
  subject: Subject
  alt?: string
  format?: ImageFormat | 'auto'
  scale?: number
  warnings?: string[]
}

/** Sets the share image's tags. `describe` runs once the page has rendered, when all of its data is in. */
export function shareImage(describe: () => Share | Promise<Share>): void {
  const nuxtApp = useNuxtApp()
  const { ssrContext } = nuxtApp
  const server = bridge.__nuxtCanvasServer
  if (!ssrContext || !server) return
  // Made now, so that a page's tags win over its layout's as they usually do.
  const head = useHead({})
  putShareTagsFirst(injectHead())
  nuxtApp.hook('app:rendered', async () => {
    // An error page or a redirect takes this page's place.
    if (redirected.has(nuxtApp) || (ssrContext.payload?.error && !ssrContext.error)) return
    try {
      const { subject, alt, format = 'png', warnings, scale = 1 } = await nuxtApp.runWithContext(describe)
      const inLanguage = { ...subject, locale: useI18nModule(nuxtApp)?.locale }
      const order: PageOrder = { subject: inLanguage, warnings, purpose: 'share', variants: [{ scale, format }] }
      const [picture] = await server.issue(ssrContext.event, order)
      if (picture) head?.patch({ meta: shareTagsFor(picture, alt) })
    }
    catch (error) {
      server.giveUp('share', error)
    }
  })
}
