import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { extname, join } from 'node:path'
import { afterAll, expect, it, onTestFinished } from 'vitest'
import { build, BUILDS, launch, pageWith, startSite } from '../helpers/apps'
import { handOver, useBrowser, visit } from '../helpers/browser'
import { DRAWINGS } from '../helpers/drawings'
import { decode, difference } from '../helpers/pixels'
import { post, square } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()

const label = (text, font) => [...font ? [{ type: 'font', value: font }] : [], { type: 'fillText', text, x: 4, y: 40 }]
const drawn = async (instance, instructions) => decode(await post(instance, { width: 200, height: 60, instructions }))

it('takes Inter, sans-serif and no font for the same, and tells families and weights apart', async () => {
  const inFont = font => drawn(site, label('Hamburgefonts', font))
  const unset = await inFont(undefined)
  for (const font of ['10px Inter', '10px sans-serif', '10px "inter variable"']) {
    expect(difference(unset, await inFont(font)), font).toBe(0)
  }
  for (const font of ['10px Lora', 'bold 10px Inter']) {
    expect(difference(unset, await inFont(font)), font).toBeGreaterThan(0)
  }
})

it('draws decomposed accents as composed ones', async () => {
  const [composed, decomposed] = await Promise.all(['NFC', 'NFD'].map(form =>
    drawn(site, label('Café ế ř й ά'.normalize(form), '28px Inter'))))
  expect(difference(composed, decomposed)).toBe(0)
})

it('draws emoji in colour', async () => {
  const { data } = await drawn(site, label('🦊', '40px Inter'))
  expect(
    data.filter((red, index) => index % 4 === 0 && red > 200 && data[index + 2] < 80 && data[index + 3] === 255).length,
  ).toBeGreaterThan(200)
})

it('leaves emoji to the configured font, and ships none of its own', async () => {
  const page = await visit(await open(), site.url + pageWith({ instructions: label('🦊') }))
  const fetched = page.requested.filter(url => url.includes('/fonts/'))
  // Inter, and Noto Color Emoji.
  expect(fetched.map(url => extname(url)).sort()).toEqual(['.woff', '.woff2'])
  const files = readdirSync(join((await build('test/fixtures/site')).output, 'public/_canvas/fonts'))
  expect(files.filter(file => file.startsWith('emoji-'))).toEqual([])
})

it.each([
  ['no text', square('red'), 0], ['Latin', label('Hello'), 1], ['Cyrillic', label('Привет'), 1],
  ['both', label('Hi, мир'), 2], ['one bold face', label('Hello', 'bold 9px Lora'), 1],
])(
  'the browser fetches only the files for %s', async (_, instructions, count) => {
    const page = await visit(await open(), site.url + pageWith({ instructions }))
    expect(page.requested.filter(url => url.includes('/fonts/'))).toHaveLength(count)
    expect(
      await page.evaluate(() => [...document.fonts].filter(face => !face.family.startsWith('nuxt-canvas-')).length),
    ).toBe(0)
  })

it('ships each needed file in one format', async () => {
  const files = readdirSync(join((await build('test/fixtures/site')).output, 'public/_canvas/fonts'))
  // Inter, Lora in two weights, one file, Japanese, Arabic in two weights and emoji. Their packages hold over 400.
  expect(files.length).toBeLessThan(180)
})

// The library reads the font folders itself, so they are covered up in a mount namespace of the server's own. Linux
// only.
const HIDE_FONTS = [
  '-rm', 'sh', '-c',
  'for dir in /usr/share/fonts /usr/local/share/fonts; do '
  + '[ ! -d $dir ] || mount -t tmpfs none $dir || exit 1; done; exec "$@"',
  'sh',
]

it.runIf(spawnSync(
  'unshare', [...HIDE_FONTS, 'true'],
).status === 0)('draws the same text on a server that sees no system fonts', async () => {
  const entry = join((await build('test/fixtures/site')).output, 'server/index.mjs')
  const bare = await launch('unshare', [...HIDE_FONTS, process.execPath, entry], { env: { HOME: BUILDS } })
  onTestFinished(bare.stop)
  // Proof that it is blind: no configured font has Hebrew, and only the other server can borrow one.
  expect(difference(await drawn(bare, label('שלום', '30px Inter')), await drawn(site, label('שלום', '30px Inter'))))
    .toBeGreaterThan(0)
  for (const drawing of DRAWINGS.filter(({ name }) => /unset|unknown|Japanese|Cyrillic/.test(name))) {
    expect((await handOver(await open.shared(), bare.url + pageWith(drawing))).changed).toBeLessThanOrEqual(0.1)
  }
})
