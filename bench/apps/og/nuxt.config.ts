import { prerendering } from '../../lib/prerendering'

export default defineNuxtConfig({
  modules: ['nuxt-og-image'],
  site: process.env.PRERENDER ? { url: 'https://example.com' } : undefined,
  compatibilityDate: '2026-12-01',
  nitro: prerendering(),
})
