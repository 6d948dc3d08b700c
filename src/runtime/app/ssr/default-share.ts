import { injectHead } from '#app/composables/head'
import { defineNuxtPlugin } from '#app/nuxt'
import { ogImage } from '#build/canvas/pictures.mjs'
import { bridge } from '../../core/bridge'
import type { ShareDefaults } from '../../core/pictures'
import { warnOnce } from '../../core/warn'
import { contentOf } from '../pictures/options'
import { subjectFor } from './compile'
import { readPageHead } from './page-head'
import { shareImageByDefault } from './share'
import type { Share } from './share'
import type { Head } from './share-tags'

/** A rule that says what to draw stands alone. Any other adds to the option. */
function withOption(rule: ShareDefaults | false | undefined): ShareDefaults | false {
  if (rule === undefined) return ogImage
  if (!rule || !ogImage || rule.drawing || rule.instructions) return rule
  return { ...ogImage, ...rule, props: { ...ogImage.props, ...rule.props } }
}

async function describe(defaults: ShareDefaults, head: Head): Promise<Share | undefined> {
  const { title, description, metaNames } = await readPageHead(head)
  if (metaNames.has('og:image') || metaNames.has('og:image:url')) return
  if (!defaults.drawing && !defaults.instructions) {
    throw new Error('Its route rule canvasOgImage names no drawing, and neither does the option canvas.ogImage')
  }
  if (import.meta.dev && defaults.drawing && !title && !defaults.props?.title) {
    warnOnce('A page has no title to put on its default share image. Set one with useSeoMeta({ title }).')
  }
  const { subject, warnings } = subjectFor(contentOf(defaults))
  const { alt = title, format = 'auto' } = defaults
  const offering = 'drawing' in subject ? { ...subject, offered: { title, description } } : subject
  return { subject: offering, warnings, alt, format, taken: metaNames }
}

/** Gives a page the share image that `canvas.ogImage` and the route rule `canvasOgImage` describe. */
export default defineNuxtPlugin({
  name: 'nuxt-canvas:default-share',
  setup({ ssrContext }) {
    const server = bridge.__nuxtCanvasServer
    if (!server || !ssrContext || ssrContext.error || ssrContext.islandContext || server.cardOrder()) return
    const findDefaults = (): ShareDefaults | false => withOption(server.shareRule(ssrContext.event))
    if (!findDefaults()) return
    const head = injectHead()
    shareImageByDefault(() => {
      // Again, since the page may have set an error's status.
      const defaults = findDefaults()
      return defaults ? describe(defaults, head) : undefined
    })
  },
})
