import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { launch, NUXT, ROOT } from '../helpers/apps'
import { useBrowser } from '../helpers/browser'
import { BLUE, decode, GREEN, RED } from '../helpers/pixels'
import { compareCard, drawCard } from './compare'

// A copy, since the tests edit it.
const dir = join(ROOT, 'test/styles/scratch')
rmSync(dir, { recursive: true, force: true })
for (const part of ['app', 'public', 'nuxt.config.ts', 'site-config.ts']) {
  cpSync(join(ROOT, 'test/styles/tailwind', part), join(dir, part), { recursive: true })
}
const site = await launch(NUXT, ['dev', '--no-fork'], { cwd: dir, path: '/' })
afterAll(async () => {
  await site.stop()
  rmSync(dir, { recursive: true, force: true })
})
const open = useBrowser()

const write = (file, text) => writeFileSync(join(dir, 'app', file), text)
const edit = (file, from, to) => write(file, readFileSync(join(dir, 'app', file), 'utf8').replace(from, to))
const colorOf = name => drawCard(site, name).then(decode).then(image => image.at(5, 5), error => error.message)
const patiently = { timeout: 60_000, interval: 250 }

it.each(['post', 'designed/quote', 'designed/bento'])('draws %s as Chromium shows it', async (drawing) => {
  const { differing, warning } = await compareCard(open, site, drawing)
  expect(warning).toBe('')
  expect(differing).toBeLessThanOrEqual(0.5)
})

it('follows a new card, its classes, the theme and its own styles', async () => {
  write('canvas/fresh.vue', '<template><div class="h-full bg-[#00f]" /></template>')
  await expect.poll(() => colorOf('fresh'), patiently).toEqual(BLUE)
  edit('assets/main.css', 'oklch(55% 0.22 290)', 'red')
  edit('canvas/fresh.vue', 'bg-[#00f]', 'bg-brand')
  await expect.poll(() => colorOf('fresh'), patiently).toEqual(RED)
  edit('assets/main.css', 'red', 'green')
  await expect.poll(() => colorOf('fresh'), patiently).toEqual(GREEN)
  edit('canvas/fresh.vue', '</template>', '</template><style scoped>div { background: red }</style>')
  await expect.poll(() => colorOf('fresh'), patiently).toEqual(RED)
  edit('canvas/fresh.vue', 'red', 'blue')
  await expect.poll(() => colorOf('fresh'), patiently).toEqual(BLUE)
}, 300_000)

it('updates a preview in the open DevTools panel, and keeps what was typed there', async () => {
  // The panel draws every card at each edit.
  for (const name of readdirSync(join(dir, 'app/canvas')).filter(name => name !== 'markup.vue')) {
    rmSync(join(dir, 'app/canvas', name), { recursive: true })
  }
  write('assets/main.css', '@import "tailwindcss"; @theme { --color-brand: red }')
  const page = await open()
  await expect.poll(() => page.goto(`${site.url}/__nuxt_canvas`).then(() => page.title()), patiently).toBe('Canvas')
  write('canvas/watched.vue', `<script setup lang="ts">defineProps<{ label?: string }>()</script>
    <template><div class="h-full bg-[#00f] p-9">{{ label }}</div></template>`)
  const preview = page.locator('#named article', { hasText: 'watched' })
  const shownColor = () => preview.locator('img').getAttribute('src').then(decode).then(image => image.at(5, 5), String)
  await expect.poll(shownColor, patiently).toEqual(BLUE)
  await preview.getByLabel('label').fill('Typed')
  edit('canvas/watched.vue', 'bg-[#00f]', 'bg-brand')
  await expect.poll(shownColor, patiently).toEqual(RED)
  edit('assets/main.css', 'red', 'green')
  await expect.poll(shownColor, patiently).toEqual(GREEN)
  expect(await preview.getByLabel('label').inputValue()).toBe('Typed')
}, 300_000)

it('logs what is outside the subset', async () => {
  await drawCard(site, 'markup', { html: '<p id="lead" style="float: left">a</p>' })
  await expect.poll(site.log).toContain('<p id="lead">: "float: left" is not supported in a card')
})
