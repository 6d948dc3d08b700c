export default defineNuxtConfig({
  modules: ['../../../src/module'],
  routeRules: { '/scene': { ssr: false } },
  compatibilityDate: '2026-12-01',
})
