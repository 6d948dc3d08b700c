import { prerendering } from '../../lib/prerendering'

export default defineNuxtConfig({
  modules: ['../../../src/module'],
  routeRules: {
    '/scene': {
      ssr: false,
      // Without these, the page's clock is only good to a tenth of a millisecond.
      headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
    },
  },
  compatibilityDate: '2026-12-01',
  nitro: prerendering(),
  canvas: { siteUrl: process.env.PRERENDER ? 'https://example.com' : '' },
})
