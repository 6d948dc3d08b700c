export default defineNuxtConfig({
  modules: ['../../src/module'],
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
  sourcemap: false,
  compatibilityDate: '2026-12-01',
})
