// Stands in front of the built app, so that both contenders run in one isolate. takumi is spared Nitro.
import { initSync, Renderer } from '@takumi-rs/wasm/no-bundler'
import font from '../../node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'
import photo from '../../playground/public/ridge.jpg'
import { nodeFor, SIZE } from './cards.mjs'
import app from './index.mjs'
import module from './takumi.wasm'

let renderer

async function render(kind, n) {
  if (!renderer) {
    initSync({ module })
    renderer = new Renderer()
    await renderer.registerFont({ name: 'Inter', data: font })
  }
  const images = kind === 'photo' ? [{ src: 'ridge.jpg', data: photo }] : undefined
  return renderer.render(nodeFor(kind, n), { ...SIZE, images })
}

export default {
  async fetch(request, env, context) {
    const { pathname, searchParams } = new URL(request.url)
    if (pathname === '/nothing') return new Response('')
    if (pathname !== '/takumi') return app.fetch(request, env, context)
    return new Response(await render(searchParams.get('kind'), Number(searchParams.get('n'))))
  },
}
