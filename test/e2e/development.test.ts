import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { launch, NUXT, ROOT } from '../helpers/apps'
import { bitmap, handOver, useBrowser, visit } from '../helpers/browser'
import { BLACK, BLUE, decode, EMOJI_GREEN, GREEN, RED, swatches } from '../helpers/pixels'
import { fetchPage } from '../helpers/route'

// A copy, since the tests edit it. It lies as deep as the fixtures do, so that their path to the module holds.
const dir = join(ROOT, 'test/fixtures/scratch')
rmSync(dir, { recursive: true, force: true })
for (const part of ['app', 'public', 'nuxt.config.ts']) {
  cpSync(join(ROOT, 'test/fixtures/deploy', part), join(dir, part), { recursive: true })
}
writeFileSync(join(dir, 'app/pages/odd.vue'), `<template><CanvasRenderer :draw-instructions="[
  { type: 'lineWidth', width: 0 }, { type: 'fillStyle', color: 'reddish' },
  { type: 'font', value: '9px Papyrus' }, { type: 'fillText', text: '語', x: 0, y: 9 },
]" /></template>`)
writeFileSync(join(dir, 'app/pages/slips.vue'), `<template><ClientOnly>
  <CanvasRenderer width="100%" :instructions="[]" />
  <CanvasRenderer :draw-instructions="[{ type: 'fillrect' }]">
    <CanvasRect v-for="n in 1" :key="n" :width="9" :height="9" color="red" :line-width="2"
      stroke="blu" @mouseenter="() => {}" @click.once="() => {}" />
    <ClientOnly><CanvasImage src="~/assets/blue.png" /></ClientOnly>
    <NuxtLink to="/"><CanvasCircle :radius="9" /></NuxtLink>
  </CanvasRenderer>
</ClientOnly></template>`)
writeFileSync(join(dir, 'app/pages/typo.vue'), '<template><CanvasSketch drawing="bras" /></template>')
writeFileSync(join(dir, 'app/pages/called.vue'), `<script setup>
useCanvasOgImage(JSON.parse(useRoute().query.options))
</script>
<template><p /></template>`)
writeFileSync(join(dir, 'app/canvas/plain.vue'), `<script setup lang="ts">
const { color = 'blue', side = 20, shown = true } = defineProps<{ color?: string, side?: number, shown?: boolean }>()
</script>
<template><CanvasRect v-if="shown" :width="side" :height="side" :fill="color" /></template>`)
writeFileSync(join(dir, 'app/canvas/bars.ts'), `export default defineCanvasSketch({
  props: { sides: [1] },
  mount: (canvas, { props }) => canvas.getContext('2d').fillRect(0, 0, ...props.sides),
})`)
writeFileSync(join(dir, 'app/pages/reactive.vue'), `<script setup>const sides = ref([9, 9])</script>
<template><CanvasSketch drawing="bars" :props="{ sides }" /></template>`)
writeFileSync(join(dir, 'app/pages/unsigned.vue'), `<script setup>
const text = ref('')
onMounted(() => text.value = crypto.getRandomValues(new Uint8Array(20_000)).join())
const { url } = useCanvasPicture(() => ({ instructions: [{ type: 'fillText', text: text.value, x: 0, y: 9 }] }))
</script>
<template><p>{{ url }}</p></template>`)
writeFileSync(join(dir, 'app/pages/titled.vue'), '<template><p>No title</p></template>')
const site = await launch(NUXT, ['dev', '--no-fork'], { cwd: dir, path: '/base/' })
afterAll(async () => {
  await site.stop()
  rmSync(dir, { recursive: true, force: true })
})
const open = useBrowser()

const drawing = color =>
  `export default defineCanvasDrawing({
    props: { color: '${color}' },
    draw: ({ color }) => [{ type: 'fillStyle', color }, { type: 'fillRect', x: 0, y: 0, width: 1200, height: 630 }],
  })`
const colorOf = name =>
  site.fetch(`/base/pictures/draw?drawing=${name}`).then(decode).then(image => image.at(5, 5), () => 'none')

it('draws a card in HTML with the public and imported images of its styles', async () => {
  expect(swatches(await decode(await site.fetch('/base/pictures/draw?drawing=tiles')))).toEqual([RED, GREEN, BLACK])
})

it('serves a placeholder with public and imported images, and hydrates without a warning', async () => {
  const response = await site.fetch((await fetchPage(site, '/base/live')).src)
  const image = await decode(response)
  expect([5, 25, 45].map(x => image.at(x, 5))).toEqual([RED, BLUE, BLACK])
  expect(response.headers.get('cache-control')).toBe('public, max-age=0, must-revalidate')
  // The first visit lets Vite settle its dependencies.
  await visit(await open(), `${site.url}/base/live`)
  const page = await open()
  expect((await handOver(page, `${site.url}/base/live`, /entry/)).changed).toBeLessThanOrEqual(0.1)
  expect(page.complaints).toEqual([])
})

it('warns of ignored values, unknown families and uncovered characters', async () => {
  const page = await visit(await open(), `${site.url}/base/odd`)
  for (const warning of [
    'Instruction 0 (lineWidth): "width"', 'Instruction 1 (fillStyle): "color"', '"Papyrus" is unknown', 'U+8A9E',
  ]) expect(page.complaints.join('\n')).toContain(warning)
})

it('warns of slips that would otherwise draw nothing, and of nothing else', async () => {
  const page = await visit(await open(), `${site.url}/base/slips`)
  const expected = [
    'draw-instructions, not instructions', 'width of <CanvasRenderer> must be a number', 'no prop "color"',
    'no event "mouseenter"', 'navigateTo', '<CanvasRect>: "stroke" is ignored', '"type" is unknown', 'import the file',
  ]
  await expect.poll(() => page.complaints.filter(text => text.includes('[nuxt-canvas]')))
    .toEqual(expected.map(text => expect.stringContaining(text)))
})

it('names a sketch that does not exist, and those that do', async () => {
  const page = await open()
  await page.goto(`${site.url}/base/typo`)
  await expect.poll(() => page.complaints.join('\n')).toMatch(/<CanvasSketch drawing="bras">.*sketches are: bars/)
  expect(site.log()).toMatch(/On the page \/typo: There is no placeholder.*no sketch named "bras"/)
})

it('gives no share image for a call in the wrong form, and shows the right one', async () => {
  const { meta } = await fetchPage(site, '/base/called?options="plain"')
  expect(meta['og:image']).toBeUndefined()
  await expect.poll(site.log).toMatch(/On the page \/called: There is no share image.*drawing: 'post', props/)
})

it.each([
  ['beside the options', '/base/called?options={"drawing":"plain","side":9}', /"side" is not an option/],
  ['misspelled in a URL', '/base/pictures/draw?drawing=plain&colour=red', /"plain" has no prop "colour"/],
])('names a prop that is %s', async (_, path, warning) => {
  expect((await site.fetch(path)).status).toBe(200)
  await expect.poll(site.log).toMatch(warning)
})

it('says that a page has no title for its default card', async () => {
  await site.fetch('/base/titled')
  await expect.poll(site.log).toContain('no title to put on its default share image')
})

it('says why a picture has no URL in the browser', async () => {
  const page = await open()
  await page.goto(`${site.url}/base/unsigned`)
  await expect.poll(() => page.complaints.join('\n')).toMatch(/useCanvasPicture\(\) has no URL.*too long for a URL/)
  expect(await page.textContent('p')).toBe('')
})

it('says in the terminal which characters of a picture no font has', async () => {
  await site.fetch(
    `/base/pictures/draw?instructions=${encodeURIComponent('[{"type":"fillText","text":"ก","x":0,"y":9}]')}`,
  )
  await expect.poll(site.log).toContain('U+0E01')
})

it('draws emoji without a warning', async () => {
  const page = await visit(await open(), `${site.url}/base/emoji`)
  expect((await bitmap(page)).at(22, 24)).toEqual(EMOJI_GREEN)
  expect(page.complaints).toEqual([])
})

it('says what to do about a share image that is too large to be shown', async () => {
  await site.fetch('/base/heavy')
  await expect.poll(site.log).toMatch(/share image of \/heavy is \d+ KB.* format: 'auto'/)
})

it.each(['app/canvas', 'canvas'])('reloads a named drawing in %s that is added, changed or removed', async (folder) => {
  const file = join(dir, folder, 'fresh.ts')
  const patiently = { timeout: 40_000, interval: 300 }
  mkdirSync(join(dir, folder), { recursive: true })
  writeFileSync(file, drawing('blue'))
  await expect.poll(() => colorOf('fresh'), patiently).toEqual(BLUE)
  writeFileSync(file, readFileSync(file, 'utf8').replace('blue', 'green'))
  await expect.poll(() => colorOf('fresh'), patiently).toEqual(GREEN)
  rmSync(file)
  await expect.poll(async () => (await site.fetch('/base/pictures/draw?drawing=fresh')).status, patiently).toBe(404)
})

it('reloads a sketch on both sides', async () => {
  const file = join(dir, 'app/canvas/dot.ts')
  const page = await visit(await open(), `${site.url}/base/sketch`)
  expect(await colorOf('dot')).toEqual(GREEN)
  writeFileSync(file, readFileSync(file, 'utf8').replace('green', 'blue'))
  await expect.poll(() => colorOf('dot'), { timeout: 40_000, interval: 300 }).toEqual(BLUE)
  await expect.poll(() => bitmap(page).then(image => image.at(5, 5), () => {})).toEqual(BLUE)
})

it('shows in DevTools the placeholder of a sketch whose props are reactive', async () => {
  const [picture] = await (await site.fetch('/base/__nuxt_canvas?page=/reactive')).json()
  expect(picture.warnings).toEqual([])
  expect((await decode(picture.image)).at(5, 5)).toEqual(BLACK)
})

it('has a DevTools panel that follows the page and previews named drawings', async () => {
  writeFileSync(join(dir, 'app/canvas/swatch.ts'), drawing('blue'))
  await expect.poll(() => colorOf('swatch'), { timeout: 40_000 }).toEqual(BLUE)
  const page = await visit(await open({ viewport: { width: 1100, height: 1000 } }), `${site.url}/base/live`)
  // As DevTools embeds it.
  await page.evaluate(() => document.body.append(Object.assign(document.createElement('iframe'), {
    src: '/base/__nuxt_canvas',
    width: 1050,
    height: 850,
  })))
  const panel = page.frameLocator('iframe[src$=__nuxt_canvas]')
  await expect.poll(() => panel.locator('#page h3').allTextContents())
    .toEqual(['Placeholder · light', 'Placeholder · dark', 'Share card · card', 'Live canvas'])
  expect(await panel.locator('#page p').first().textContent())
    .toMatch(/^200 × 100 · 605 instructions · [\d.]+ KB · [\d.]+ ms$/)

  const preview = panel.locator('#named article', { hasText: 'swatch' })
  await preview.getByLabel('color').fill('red')
  await expect.poll(
    async () => (await decode(await preview.locator('img').getAttribute('src') ?? ',').catch(() => {}))?.at(5, 5),
  ).toEqual(RED)

  const card = panel.locator('#named article', { has: panel.getByRole('heading', { name: 'plain' }) })
  const cardColor = async () =>
    (await decode(await card.locator('img').getAttribute('src') ?? ',').catch(() => {}))?.at(5, 5)
  await expect.poll(cardColor, { message: 'a card with its defaults' }).toEqual(BLUE)
  await card.getByLabel('color').fill('red')
  await expect.poll(cardColor, { message: 'a card with one prop set' }).toEqual(RED)
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT })

  await page.evaluate(() => window.useNuxtApp().$router.push('/odd'))
  await expect.poll(() => panel.locator('#page li').allTextContents())
    .toEqual(expect.arrayContaining([expect.stringContaining('lineWidth'), expect.stringContaining('Papyrus')]))
})
