import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import tailwindcss from '@tailwindcss/vite'
import { COMMUNITY_DIR, nameOf } from '../community'

const here = path => fileURLToPath(new URL(path, import.meta.url))

// nuxt-og-image's templates stay where they are installed. A card here only hands its props to one.
mkdirSync(here('app/canvas/community'), { recursive: true })
for (const file of readdirSync(COMMUNITY_DIR).filter(file => file.endsWith('.vue'))) {
  writeFileSync(here(`app/canvas/community/${nameOf(file)}.vue`), `<script setup>
import Template from '${COMMUNITY_DIR}/${file}'
defineProps({ given: Object })
</script>
<template><Template v-bind="given" /></template>`)
}

export default defineNuxtConfig({
  modules: ['@nuxt/icon', '@nuxt/image', '../../../src/module'],
  imports: {
    imports: [{ name: 'useSiteConfig', from: here('site-config.ts') }],
    transform: { include: [/Community/] },
  },
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
  css: ['~/assets/main.css'],
  alias: { '#site-config/app/composables': here('site-config.ts') },
  build: { transpile: ['nuxt-og-image'] },
  sourcemap: false,
  compatibilityDate: '2026-12-01',
  vite: { plugins: [tailwindcss()] },
  canvas: {
    fonts: ['@fontsource/lora', '@fontsource/noto-color-emoji', '@fontsource/noto-sans-arabic'],
    themes: { light: {}, dark: {} },
  },
  icon: { serverBundle: { collections: ['carbon'] }, fallbackToApi: false },
})
