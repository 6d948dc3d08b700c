import { cpSync, globSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { afterAll, expect, it } from 'vitest'
import { ROOT } from '../helpers/apps'
import { BLUE, RED, solid } from '../helpers/pixels'
import { scratchSite, tallyOf } from './site'

const site = scratchSite('second-build')
afterAll(site.remove)

const SIZE = 'width: 40, height: 20'
const listOf = (y, instruction) => `export default defineCanvasDrawing({ ${SIZE}, draw: () => [
  { type: 'fillRect', x: 30, y: ${y}, width: 5, height: 1 }, ${instruction}
] })`
const sketchOf = (y, paint) => `export default defineCanvasSketch({ ${SIZE}, async mount(canvas) {
  const ctx = canvas.getContext('2d')
  ctx.fillRect(30, ${y}, 5, 1)
  ${paint}
} })`

/** Each card has one input in this colour, and a mark that no other has. */
const cardsIn = async color => ({
  'app/canvas/code.vue': `<script setup>defineOptions({ ${SIZE} })</script>
    <template><CanvasRect :width="20" :height="20" fill="${color}" /></template>`,
  'app/canvas/styles.vue': `<script setup>defineOptions({ ${SIZE} })</script>
    <template><main /></template><style scoped>main { width: 21px; height: 20px; background: ${color} }</style>`,
  'app/canvas/data.vue': `<script setup>defineOptions({ ${SIZE} })
    const fill = await $fetch('/api/color')</script><template><CanvasRect :width="22" :height="20" :fill /></template>`,
  'server/api/color.ts': `export default defineEventHandler(() => '${color}')`,
  'app/canvas/image.ts': listOf(1, `{ type: 'drawImage', src: '/swatch.png', x: 0, y: 0 }`),
  'app/canvas/sketch.ts': sketchOf(2, `ctx.fillStyle = '${color}'; ctx.fillRect(0, 0, 20, 20)`),
  'app/canvas/loaded.ts': sketchOf(3, `const image = Object.assign(new Image(), { src: '/swatch.png' })
    await image.decode(); ctx.drawImage(image, 0, 0)`),
  'public/swatch.png': await solid(color).png().toBuffer(),
})
const CHANGING = ['code', 'styles', 'data', 'image', 'sketch', 'loaded']
const ROUTES = [...CHANGING, 'same', 'lettered'].map(name => `/${name}`)
const lora = weight => ({ from: `node_modules/@fontsource/lora/files/lora-latin-${weight}-normal.woff2` })
const fonts = [{ family: 'Brand', src: '~~/brand.woff2', weight: 400 }]

const generate = async limits => tallyOf(await site.generate(ROUTES, { canvas: { fonts, limits } }))
const entries = () => globSync(`${site.dir}/node_modules/.cache/nuxt/canvas/*/*`)
const files = () => ROUTES.map(route => site.sharePath(route))
const colors = () => Promise.all(CHANGING.map(async name => (await site.sharePicture(name)).at(5, 5)))

// Each of these goes on from the one before.
it('a first build draws every picture', async () => {
  site.write({
    ...await cardsIn('red'),
    'app/canvas/same.ts': listOf(4, ''),
    'app/canvas/lettered.ts': listOf(5, `{ type: 'font', value: '16px Brand' },
      { type: 'fillText', text: 'Ag', x: 0, y: 15 }`),
    'brand.woff2': lora(400),
    'app/app.vue': `<script setup>useCanvasOgImage({ drawing: useRoute().path.slice(1) || 'same' })</script>
      <template><p /></template>`,
  })
  expect(await generate()).toEqual([{ drawn: 8, reused: 0 }])
  expect(await colors()).toEqual(CHANGING.map(() => RED))
})

it('a second reuses them, and draws again for an entry that is cut short or altered', async () => {
  const before = files()
  const [cut, altered] = entries()
  writeFileSync(cut, readFileSync(cut).subarray(0, -9))
  writeFileSync(altered, readFileSync(altered).toString('latin1').replace('IDAT', 'IDOT'), 'latin1')
  expect(await generate()).toEqual([{ drawn: 2, reused: 6 }])
  expect(files()).toEqual(before)
})

it('a change to a card, its styles, its data, an image or a sketch draws that picture alone', async () => {
  site.write(await cardsIn('blue'))
  expect(await generate()).toEqual([{ drawn: 6, reused: 2 }])
  expect(await colors()).toEqual(CHANGING.map(() => BLUE))
})

it('a change to the module\'s drawing code draws every picture', async () => {
  for (const part of ['src', 'emoji', 'package.json']) {
    cpSync(`${ROOT}/${part}`, `${site.dir}/copy/${part}`, { recursive: true })
  }
  const withCopy = async () => tallyOf(await site.generate(ROUTES, { canvas: { fonts }, module: './copy/src/module' }))
  await withCopy()
  expect(await withCopy(), 'the same code').toEqual([{ drawn: 0, reused: 8 }])
  const encoder = `${site.dir}/copy/src/runtime/server/encode/encode.ts`
  writeFileSync(encoder, readFileSync(encoder, 'utf8').replace('TOLERANCE = 2', 'TOLERANCE = 1'))
  expect(await withCopy(), 'other code').toEqual([{ drawn: 8, reused: 0 }])
})

it('a font\'s new file is seen under its old name, and the cache keeps within its limit', async () => {
  const before = site.sharePath('lettered')
  site.write({ 'brand.woff2': lora(700) })
  expect(await generate({ maxBuildCacheBytes: 1500 })).toEqual([{ drawn: 8, reused: 0 }])
  expect(site.sharePath('lettered')).not.toBe(before)
  const total = entries().reduce((sum, file) => sum + statSync(file).size, 0)
  expect(total).toBeGreaterThan(0)
  expect(total).toBeLessThanOrEqual(1500)
})
