import { fileURLToPath } from 'node:url'
import { prerendering } from '../../lib/prerendering'

export default defineNuxtConfig({
  modules: ['../../../src/module'],
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
  sourcemap: false,
  compatibilityDate: '2026-12-01',
  nitro: {
    compressPublicAssets: !process.env.PRERENDER,
    publicAssets: [{ dir: fileURLToPath(new URL('../../../playground/public', import.meta.url)) }],
    ...prerendering(),
  },
  // Or each page would fetch the other's scripts.
  hooks: { 'build:manifest': manifest => Object.values(manifest).forEach(chunk => chunk.prefetch = false) },
  canvas: { siteUrl: process.env.PRERENDER ? 'https://example.com' : '' },
})
