import { readFileSync } from 'node:fs'
import { Renderer } from '@takumi-rs/core'
import { nodeFor, SIZE } from './cards.mjs'

const read = path => readFileSync(new URL(`../../${path}`, import.meta.url))
const renderer = new Renderer()
await renderer.registerFont({
  name: 'Inter',
  data: read('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'),
})
const PHOTO = read('playground/public/ridge.jpg')

export const renderWithTakumi = (kind, n) => renderer.render(nodeFor(kind, n), {
  ...SIZE,
  images: kind === 'photo' ? [{ src: 'ridge.jpg', data: PHOTO }] : undefined,
})
