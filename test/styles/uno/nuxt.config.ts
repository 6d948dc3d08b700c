export default defineNuxtConfig({
  modules: ['@unocss/nuxt', '../../../src/module'],
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }], htmlAttrs: { class: 'site' } } },
  sourcemap: false,
  compatibilityDate: '2026-12-01',
  unocss: { wind3: false, wind4: true, icons: true, theme: { colors: { brand: '#7c3aed' }, font: { sans: 'Inter' } } },
})
