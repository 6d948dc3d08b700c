import { defineCollection, defineContentConfig, z } from '@nuxt/content'

const postsIn = language => defineCollection({
  type: 'page',
  source: { include: `${language}/**`, prefix: '' },
  schema: z.object({ date: z.string() }),
})

export default defineContentConfig({ collections: { en: postsIn('en'), de: postsIn('de') } })
