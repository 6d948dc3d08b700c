// Loads the module for the generated types and the component tests. The playground has a config of its own.
export default defineNuxtConfig({
  modules: ['./src/module'],
  srcDir: 'test/nuxt/app',
  compatibilityDate: '2026-12-01',
  telemetry: false,
})
