import { useHead } from '#app/composables/head'
import { useNuxtApp } from '#app/nuxt'
import { bridge } from '../../core/bridge'
import type { PageOrder, Subject } from '../../core/bridge'
import type { ImageFormat } from '../../core/list/instructions'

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
  const event = nuxtApp.ssrContext?.event
  // Made now, so that a page's tags win over its layout's as they usually do.
  const head = useHead({})
  nuxtApp.hook('app:rendered', async ({ ssrContext }) => {
    // The page failed, and an error page takes its place.
    if (ssrContext?.payload?.error && !ssrContext.error) return
    const { subject, alt, format = 'png', warnings, scale = 1 } = await nuxtApp.runWithContext(describe)
    const order: PageOrder = { subject, warnings, purpose: 'share', variants: [{ scale, format }] }
    const [picture] = await bridge.__nuxtCanvasServer?.issue(event, order) ?? []
    if (!picture) return
    head?.patch({
      meta: [
        { property: 'og:image', content: picture.url },
        { property: 'og:image:width', content: picture.width },
        { property: 'og:image:height', content: picture.height },
        ...picture.type ? [{ property: 'og:image:type', content: picture.type }] : [],
        { name: 'twitter:card', content: 'summary_large_image' },
        { name: 'twitter:image', content: picture.url },
        ...alt ? [{ property: 'og:image:alt', content: alt }, { name: 'twitter:image:alt', content: alt }] : [],
      ],
    })
  })
}
