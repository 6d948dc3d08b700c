import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { DEFAULTS } from '../../src/options'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { build, NUXT, ROOT, run, start } from '../helpers/apps'
import { bitmap, handOver, useBrowser, visit } from '../helpers/browser'
import { blocksIn, filesIn, PAGES } from '../helpers/docs'
import { decode, inked } from '../helpers/pixels'
import { fetchPage } from '../helpers/route'

const blocks = PAGES.flatMap(blocksIn)
// The examples of tests are run in an installed app, by the install tests.
const files = PAGES.flatMap(filesIn).filter(({ path }) => !/^(?:test\/|vitest)/.test(path))

const APP = 'test/fixtures/scratch-docs'
const dir = join(ROOT, APP)
const open = useBrowser()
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
  site = await start((await build(APP)).output)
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
  const url = `/${path.slice('app/pages/'.length).replace(/(?:index)?\.vue$/, '')}`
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
    expect([inked(before) > 50, changed <= (code.includes('sizing=') ? 1 : 0.1)]).toEqual([true, true])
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

it('every link leads somewhere, and every option is described', () => {
  const anchorsOf = file => [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'))
  const broken = PAGES.flatMap(({ path, text }) => [
    ...text.matchAll(/\]\(([^)#]+)(?:#([^)]+))?\)/g),
  ].filter(([, target, anchor]) => {
    const file = join(ROOT, dirname(path), target)
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))
  }).map(([link]) => `${path}: ${link}`))
  const { text } = PAGES.find(({ path }) => path.endsWith('configuration.md'))
  expect([broken, Object.keys({ ...DEFAULTS, ...DEFAULT_LIMITS }).filter(name => !text.includes(`| \`${name}\` |`))])
    .toEqual([[], []])
})
