export default defineNuxtConfig({
  modules: ['nuxt-og-image'],
  compatibilityDate: '2026-12-01',
})
