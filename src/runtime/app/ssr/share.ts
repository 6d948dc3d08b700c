import { useHead } from '#app/composables/head'
import { useNuxtApp } from '#app/nuxt'
import type { NuxtSSRContext } from '#app/nuxt'
import { bridge } from '../../core/bridge'
import type { IssuedPicture, PageOrder, Subject } from '../../core/bridge'
import type { ImageFormat } from '../../core/list/instructions'

export interface Share {
  subject: Subject
  alt?: string
  format?: ImageFormat | 'auto'
  scale?: number
  warnings?: string[]
}

type Tag = ({ property: string } | { name: string }) & { content: string | number }

/** Whether an error page or a redirect takes the page's place. */
function isDiscarded(context: NuxtSSRContext): boolean {
  const responses = context as { '~renderResponse'?: unknown, '_renderResponse'?: unknown }
  return !!(responses['~renderResponse'] ?? responses._renderResponse) || (!!context.payload?.error && !context.error)
}

function tagsFor({ url, width, height, type }: IssuedPicture, alt?: string): Tag[] {
  return [
    { property: 'og:image', content: url },
    { property: 'og:image:width', content: width },
    { property: 'og:image:height', content: height },
    ...type ? [{ property: 'og:image:type', content: type }] : [],
    { name: 'twitter:card', content: 'summary_large_image' },
    { name: 'twitter:image', content: url },
    ...alt ? [{ property: 'og:image:alt', content: alt }, { name: 'twitter:image:alt', content: alt }] : [],
  ]
}

/** Sets the share image's tags. `describe` runs once the page has rendered, when all of its data is in. */
export function shareImage(describe: () => Share | Promise<Share>): void {
  const nuxtApp = useNuxtApp()
  const { ssrContext } = nuxtApp
  const server = bridge.__nuxtCanvasServer
  if (!ssrContext || !server) return
  // Made now, so that a page's tags win over its layout's as they usually do.
  const head = useHead({})
  nuxtApp.hook('app:rendered', async () => {
    if (isDiscarded(ssrContext)) return
    try {
      const { subject, alt, format = 'png', warnings, scale = 1 } = await nuxtApp.runWithContext(describe)
      const order: PageOrder = { subject, warnings, purpose: 'share', variants: [{ scale, format }] }
      const [picture] = await server.issue(ssrContext.event, order)
      if (picture) head?.patch({ meta: tagsFor(picture, alt) })
    }
    catch (error) {
      server.giveUp('share', error)
    }
  })
}
