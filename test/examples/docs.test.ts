import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseEnv } from 'node:util'
import sharp from 'sharp'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { DEFAULTS } from '../../src/options'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { build, NUXT, ROOT, run, start } from '../helpers/apps'
import { bitmap, handOver, useBrowser, visit } from '../helpers/browser'
import { blocksIn, filesIn, PAGES } from '../helpers/docs'
import { drag } from '../helpers/lab'
import { decode, difference, inked } from '../helpers/pixels'
import { fetchPage } from '../helpers/route'

const blocks = PAGES.flatMap(blocksIn)
// The examples of tests are run in an installed app, by the install tests.
const files = PAGES.flatMap(filesIn).filter(({ path }) => !/^(?:test\/|vitest)/.test(path))

const APP = 'test/fixtures/scratch-docs'
const dir = join(ROOT, APP)
const open = useBrowser()
let output
let site

beforeAll(async () => {
  const write = (path, code) => {
    mkdirSync(dirname(join(dir, path)), { recursive: true })
    writeFileSync(join(dir, path), code)
  }
  rmSync(dir, { recursive: true, force: true })
  // Each config becomes a layer. The module comes from the source, and the storage from memory.
  for (const [index, { path, code }] of files.entries()) {
    if (path === 'nuxt.config.ts') write(
      `layers/${index}/${path}`, code.replace('\'nuxt-canvas\'', JSON.stringify(join(ROOT, 'src/module'))),
    )
    else write(path, code)
  }
  write('nuxt.config.ts', `export default defineNuxtConfig({
    alias: { 'nuxt-canvas': ${JSON.stringify(join(ROOT, 'src/module'))} },
    app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
    sourcemap: false,
    nitro: { storage: { pictures: { driver: 'memory' } } },
  })`)
  write('tsconfig.json', JSON.stringify({ extends: './.nuxt/tsconfig.json' }))
  write('app/virtual.d.ts', ['app', 'server'].map(side => readFileSync(
    join(ROOT, `src/runtime/${side}/virtual.d.ts`), 'utf8',
  )
    .replace(/import\('\./g, `import('${join(ROOT, 'src/runtime', side)}/.`)).join('\n'))
  mkdirSync(join(dir, 'app/assets'))
  copyFileSync(
    join(ROOT, 'node_modules/@fontsource/lora/files/lora-latin-400-normal.woff2'), join(dir, 'app/assets/brand.woff2'),
  )
  output = (await build(APP)).output
  site = await start(output)
})
afterAll(async () => {
  await site?.stop()
  rmSync(dir, { recursive: true, force: true })
})

it('the examples pass the type checker', async () => {
  await run(NUXT, ['prepare'], dir)
  expect(await run(join(ROOT, 'node_modules/.bin/vue-tsc'), ['--noEmit'], dir)).toBe('')
}, 300_000)

it.each(files.filter(({ path }) => path.startsWith('app/pages/')))('$path draws', async ({ path, code }) => {
  const url = `/${path.slice('app/pages/'.length).replace(/(?:index)?\.vue$/, '').replace('[slug]', 'hello')}`
  const page = await open.shared()
  if (code.includes('useCanvasOgImage')) expect(
    inked(await decode(await fetch((await fetchPage(site, url)).meta['og:image']))),
  ).toBeGreaterThan(1000)
  else if (code.includes('useCanvasPicture')) {
    await visit(page, site.url + url)
    expect(inked(await decode(await fetch(await page.getAttribute('img', 'src'))))).toBeGreaterThan(1000)
  }
  else if (!code.includes('<canvas')) {
    const { before, changed } = await handOver(page, site.url + url)
    expect(inked(before), 'pixels in the placeholder').toBeGreaterThan(50)
    expect(changed, '% of pixels that change').toBeLessThanOrEqual(code.includes('sizing=') ? 1 : 0.1)
  }
  else {
    await visit(page, site.url + url)
    await expect.poll(async () => inked(await bitmap(page))).toBeGreaterThan(50)
  }
  expect(page.complaints).toEqual([])
})

it('the commands and the server code give pictures', async () => {
  const commands = blocks.filter(({ language }) => language === 'sh')
    .map(({ code }) => code.replaceAll('http://localhost:3000', site.url)).join('\n')
  await run('sh', ['-ec', commands], dir)
  for (const [, file] of commands.matchAll(/-o (\S+)/g)) {
    expect(inked(await decode(readFileSync(join(dir, file))))).toBeGreaterThan(1000)
  }
  expect(inked(await decode(await site.fetch('/dot.png')))).toBe(256)
  await expect.poll(site.log).toMatch(/miss: \d+ bytes in/)
})

describe('the guide', () => {
  /** On white, as a page shows it. */
  async function expectPictureIn(path, { data, width, height }) {
    const file = join(ROOT, 'docs', path)
    const drawn = await sharp(data, { raw: { width, height, channels: 4 } }).flatten({ background: '#fff' })
      .png({ palette: true }).toBuffer()
    if (process.env.UPDATE_PICTURES) writeFileSync(file, drawn)
    expect(difference(await decode(drawn), await decode(readFileSync(file))), `% of ${path}`).toBeLessThan(0.1)
  }
  const shareImageOf = async path => decode(await fetch((await fetchPage(site, path)).meta['og:image']))
  const placeholderOf = async path => decode(await site.fetch((await fetchPage(site, path)).src))

  it.each([
    ['card.png', '/hello', shareImageOf],
    ['guides/share-cards.png', '/blog/hello', shareImageOf],
    ['guides/chart.png', '/signups', placeholderOf],
    ['guides/interactive.png', '/seats', placeholderOf],
    ['guides/editor.png', '/designer', placeholderOf],
    ['guides/deploy.png', '/health.png', async path => decode(await site.fetch(path))],
  ])('has %s as %s draws it', async (file, path, draw) => expectPictureIn(file, await draw(path)))

  it('to a chart updates it', async () => {
    const page = await visit(await open.shared(), `${site.url}/signups`)
    const before = await bitmap(page)
    await page.getByText('Reverse').click()
    await expect.poll(async () => difference(before, await bitmap(page))).toBeGreaterThan(0.5)
  })

  it('to an interactive drawing chooses seats by pointer and by keyboard', async () => {
    const page = await visit(await open.shared(), `${site.url}/seats`)
    await page.getByRole('button', { name: 'Seat B4, chosen' }).press('Enter')
    for (const x of [44, 156]) await page.locator('.nuxt-canvas').click({ position: { x, y: 88 } })
    await expect.poll(() => page.textContent('p')).toBe('Your seats: A1')
  })

  it('to an editor moves, undoes and exports', async () => {
    const page = await visit(await open(), `${site.url}/designer`)
    const second = page.getByRole('button', { name: 'Rectangle 2' })
    const left = async () => Math.round((await second.boundingBox()).x)
    const { x, y } = await page.locator('canvas').boundingBox()
    const start = await left()
    await drag(page, [x + 370, y + 130], [x + 390, y + 130], [x + 420, y + 130])
    await expect.poll(left).toBe(start + 50)
    await second.press('Shift+ArrowRight')
    await expect.poll(left).toBe(start + 60)
    for (const moved of [50, 0]) {
      await page.getByText('Undo').click()
      await expect.poll(left).toBe(start + moved)
    }
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Export').click()])
    expect((await decode(readFileSync(await download.path()))).width).toBeCloseTo(2 * 480, -1)
    expect(page.complaints).toEqual([])
  })

  it('to deploying gives a server that draws only its own URLs', async () => {
    const deployed = await start(output, parseEnv(blocks.find(({ language }) => language === 'dotenv').code))
    onTestFinished(deployed.stop)
    const { origin, pathname, search } = new URL((await fetchPage(deployed, '/blog/hello')).meta['og:image'])
    expect(origin).toBe('https://example.com')
    expect((await deployed.fetch(pathname + search)).status, 'the share image').toBe(200)
    expect((await deployed.fetch('/health.png')).status, 'the health check').toBe(200)
    expect((await deployed.fetch('/api/canvas.png')).status, 'an unsigned URL').toBe(403)
  })
})

it('every link leads somewhere', () => {
  const anchorsOf = file => [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'))
  const broken = PAGES.flatMap(({ path, text }) => [
    ...text.matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g),
  ].filter(([, target, anchor]) => {
    const file = target ? join(ROOT, dirname(path), target) : join(ROOT, path)
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))
  }).map(([link]) => `${path}: ${link}`))
  expect(broken).toEqual([])
})

it('every option is described', () => {
  const { text } = PAGES.find(({ path }) => path.endsWith('configuration.md'))
  expect(Object.keys({ ...DEFAULTS, ...DEFAULT_LIMITS }).filter(name => !text.includes(`| \`${name}\` |`))).toEqual([])
})
