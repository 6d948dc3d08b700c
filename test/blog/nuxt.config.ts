import { fileURLToPath } from 'node:url'

const lora = fileURLToPath(new URL('../../node_modules/@fontsource/lora/files', import.meta.url))

// A blog as people build them. Each variable makes one change that sites also make.
export default defineNuxtConfig({
  modules: ['@nuxtjs/i18n', '@nuxt/content', '@nuxt/fonts', 'nuxt-security', '../../src/module'],
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
  content: { experimental: { sqliteConnector: 'native' } },
  sourcemap: false,
  compatibilityDate: '2026-12-01',
  nitro: { publicAssets: [{ dir: lora, baseURL: '/fonts' }] },
  canvas: { fonts: [{ family: 'Lora' }], siteUrl: process.env.SITE_URL ?? '', ogImage: { drawing: 'article' } },
  fonts: { provider: 'local' },
  i18n: {
    defaultLocale: 'en',
    locales: [
      { code: 'en', language: 'en-GB', file: 'en.json' },
      { code: 'de', language: 'de-DE', file: 'de.json' },
      { code: 'fr', language: 'fr-FR', file: 'fr.ts' },
    ],
    ...process.env.ALL_PREFIXED && { strategy: 'prefix', detectBrowserLanguage: { redirectOn: 'no prefix' } },
  },
})
