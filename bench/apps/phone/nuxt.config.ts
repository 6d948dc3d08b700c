import { fileURLToPath } from 'node:url'

const near = (path: string) => fileURLToPath(new URL(path, import.meta.url))
const kind = process.env.PRERENDER
let started = 0

export default defineNuxtConfig({
  modules: ['../../../src/module'],
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
  sourcemap: false,
  compatibilityDate: '2026-12-01',
  nitro: {
    compressPublicAssets: !kind,
    publicAssets: [{ dir: near('../../../playground/public') }],
    prerender: { routes: Array.from({ length: Number(process.env.PAGES ?? 0) }, (_, n) => `/ours/${kind}-${n}`) },
    hooks: {
      'prerender:init': () => void (started = performance.now()),
      'prerender:done': () => void process.stdout.write(`Prerendering took ${performance.now() - started} ms\n`),
    },
  },
  // Or each page would fetch the other's scripts.
  hooks: { 'build:manifest': manifest => Object.values(manifest).forEach(chunk => chunk.prefetch = false) },
})
