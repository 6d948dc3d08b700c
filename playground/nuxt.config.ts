export default defineNuxtConfig({
  modules: ['../src/module'],
  app: {
    head: { htmlAttrs: { lang: 'en' }, link: [{ rel: 'icon', href: '/favicon.svg' }] },
  },
  css: ['~/assets/site.css'],
  compatibilityDate: '2026-12-01',
  // Vite finds the sketches' libraries only once a page asks, and then reloads that page.
  vite: { optimizeDeps: { include: ['chart.js/auto', 'roughjs'] } },
  telemetry: false,
  canvas: {
    fonts: [
      '@fontsource/lora',
      '@fontsource-variable/noto-sans-jp',
      '@fontsource/noto-sans-arabic',
    ],
    themes: {
      light: { paper: '#fffdf8', ink: '#1c1917', faint: '#e7e5e4', accent: '#c2410c' },
      dark: { paper: '#1c1917', ink: '#fafaf9', faint: '#44403c', accent: '#fb923c' },
    },
  },
})
