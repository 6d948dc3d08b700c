import { copyFileSync, mkdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import tailwindcss from '@tailwindcss/vite'
import { COMMUNITY, COMMUNITY_DIR, nameOf } from '../community'

const here = path => fileURLToPath(new URL(path, import.meta.url))

// The peer of the benchmark: the same templates, all drawn by nuxt-og-image with takumi, which it tells by their names.
mkdirSync(here('app/components/OgImage'), { recursive: true })
for (const file of Object.keys(COMMUNITY)) {
  copyFileSync(
    `${COMMUNITY_DIR}/${file}`,
    here(`app/components/OgImage/Own${nameOf(file).replace('-', '')}.takumi.vue`),
  )
}

export default defineNuxtConfig({
  modules: ['@nuxt/icon', 'nuxt-og-image'],
  css: ['~/main.css'],
  site: { url: 'https://example.com', name: 'Field notes' },
  dir: { public: here('../tailwind/public') },
  sourcemap: false,
  compatibilityDate: '2026-12-01',
  vite: { plugins: [tailwindcss()] },
  icon: { serverBundle: { collections: ['carbon'] }, fallbackToApi: false },
  ogImage: { emojiStrategy: 'local' },
})
