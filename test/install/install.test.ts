import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { publint } from 'publint'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { chromiumOptions } from '../../scripts/tools.mjs'
import { launch, ROOT, run, start } from '../helpers/apps'
import { handOver, useBrowser } from '../helpers/browser'
import { blocksIn, filesIn, PAGES } from '../helpers/docs'
import { decode, inked, RED } from '../helpers/pixels'
import { fetchPage, post, ROUTE } from '../helpers/route'
import { startWorker } from '../hosts/workerd'

const work = mkdtempSync(join(tmpdir(), 'nuxt-canvas-install-'))
const sources = {}
const open = useBrowser()
afterAll(() => rmSync(work, { recursive: true, force: true }), 300_000)

beforeAll(async () => {
  await run('npm', ['pack', '--pack-destination', work], ROOT)
  const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
  sources.tarball = join(work, `${name}-${version}.tgz`)

  // A repository of the working tree, so that what is tested need not be committed yet.
  const repository = join(work, 'repository')
  for (const file of (await run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], ROOT)).trim()
    .split('\n')) {
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file))
  }
  for (const args of [
    ['init'], ['add', '.'], ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Snapshot'],
  ]) await run('git', args, repository)
  sources.git = `git+${pathToFileURL(repository)}`
})

const PAGE = `<script setup lang="ts">
import type { DrawInstruction } from 'nuxt-canvas'

const list: DrawInstruction[] = [
  { type: 'drawImage', src: '/red.png', x: 0, y: 0 },
  { type: 'textBox', text: 'Installed', x: 30, y: 0, width: 200 },
]
const loose: { type: string, [key: string]: any }[] = list
useCanvasOgImage({ drawing: 'card', props: { title: 'Hello' } })
const { url } = useCanvasPicture({ drawing: 'note' })
</script>

<template>
  <CanvasRenderer :draw-instructions="loose">
    <CanvasCircle :x="100" :y="80" :radius="30" fill="teal" @click="console.log($event.bounds.width)" />
  </CanvasRenderer>
  <canvas v-draw="list" />
  <a :href="url">A note</a>
</template>
`

const NITRO_3_FILES = {
  'server/api/bytes.ts': `import { defineHandler } from 'nitro'
    export default defineHandler(() => renderCanvas({ width: 9, height: 9, instructions: [] }))`,
  'server/api/url.ts': `import { defineHandler } from 'nitro'
    export default defineHandler(event => getCanvasPictureUrl(event, { drawing: 'dot', props: { color: 'red' } }))`,
  'server/plugins/log.ts': 'export default () => {}',
}

async function createApp(name, { source, nuxt, manager = 'npm', more = {}, files = {} }) {
  const dir = join(work, name)
  const appDir = nuxt.includes('3.') ? '.' : 'app'
  const all = {
    'package.json': JSON.stringify({
      private: true,
      type: 'module',
      dependencies: { nuxt, 'nuxt-canvas': sources[source], 'typescript': '~5.9.3', 'vue-tsc': '^3.4.0', ...more },
    }),
    'nuxt.config.ts': `export default defineNuxtConfig({
      modules: ['nuxt-canvas'], routeRules: { '/none': { canvasOgImage: false } } })`,
    'tsconfig.json': JSON.stringify(appDir === '.'
      ? { extends: './.nuxt/tsconfig.json' }
      : {
          files: [],
          references: ['app', 'server', 'shared', 'node'].map(part => ({ path: `./.nuxt/tsconfig.${part}.json` })),
        }),
    'public/red.png': readFileSync(join(ROOT, 'test/fixtures/site/public/red.png')),
    'server/api/bytes.ts': `export default defineEventHandler(() =>
      renderCanvas({ width: 9, height: 9, instructions: [] }))`,
    'server/plugins/log.ts': `export default defineNitroPlugin(({ hooks }) =>
      void hooks.hook('canvas:render', report => void report.duration.toFixed()))`,
    [`${appDir}/pages/index.vue`]: PAGE,
    [`${appDir}/canvas/card.ts`]: `export default defineCanvasDrawing({ props: { title: '' },
      draw: ({ title }) => [{ type: 'fillText', text: title, x: 9, y: 20 }] })`,
    [`${appDir}/canvas/note.vue`]:
      '<template><p>A note</p></template><style scoped>p { margin: 0; background: red }</style>',
    [`${appDir}/canvas/dot.ts`]: `export default defineCanvasSketch({ props: { color: 'blue' },
      mount: (canvas, { props }) =>
        Object.assign(canvas.getContext('2d')!, { fillStyle: props.color }).fillRect(0, 0, 9, 9) })`,
    'server/api/url.ts': `export default defineEventHandler(event =>
      getCanvasPictureUrl(event, { drawing: 'dot', props: { color: 'red' } }))`,
    ...files,
  }
  for (const [path, content] of Object.entries(all)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true })
    writeFileSync(join(dir, path), content)
  }
  await run(manager, manager === 'npm' ? ['install', '--prefer-offline'] : ['install', '--no-frozen-lockfile'], dir)
  return {
    dir,
    page: join(dir, appDir, 'pages/index.vue'),
    nuxt: (...args) => run(join(dir, 'node_modules/.bin/nuxt'), args, dir),
  }
}

async function expectPictures(site) {
  const { src, meta } = await fetchPage(site, '/')
  expect(src, site.log()).toBeDefined()
  expect((await decode(await site.fetch(src))).at(5, 5)).toEqual(RED)
  expect(inked(await decode(await fetch(meta['og:image'])))).toBeGreaterThan(20)
  expect((await decode(await site.fetch(ROUTE))).width).toBe(300)
  expect((await decode(await site.fetch('/api/bytes'))).width).toBe(9)
  expect((await decode(await site.fetch(`${ROUTE}?drawing=note`))).at(600, 5)).toEqual(RED)
  if (!site.miniflare) {
    expect((await decode(await fetch(await (await site.fetch('/api/url')).text()))).at(5, 5)).toEqual(RED)
  }
  expect(site.log()).not.toContain('[nuxt-canvas]')
}

async function expectToWork(app) {
  expect(await app.nuxt('build')).not.toMatch(/NUXT_B9003[\s\S]*`nuxt-canvas`/)
  const lone = `${app.dir}-output`
  cpSync(join(app.dir, '.output'), lone, { recursive: true, verbatimSymlinks: true })
  const site = await start(lone)
  onTestFinished(site.stop)
  await expectPictures(site)
  const page = await open()
  const { changed } = await handOver(page, site.url)
  expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
  expect(page.complaints).toEqual([])
  return site
}

async function expectTypes(app) {
  await app.nuxt('typecheck')
  writeFileSync(app.page, PAGE.replace('width: 200', 'widht: 200').replace('title: \'Hello\'', 'title: 5').replace(
    ':radius="30"', ':radius="[]"',
  ))
  const wrong = join(app.dir, 'server/api/wrong.ts')
  writeFileSync(wrong, `export default () => renderCanvas({ drawing: 'card', props: { title: 5 } })`)
  const output = await app.nuxt('typecheck').catch(error => error.message)
  rmSync(wrong)
  expect(output).toContain('wrong.ts')
  writeFileSync(app.page, PAGE)
  expect(output).toContain('\'widht\' does not exist')
  expect(new Set(output.match(/index\.vue\(\d+/g)).size).toBe(3)
}

describe('the package', () => {
  it('passes publint, and holds only what it needs', async () => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(sources.tarball)).buffer },
      strict: true,
    })
    expect(messages).toEqual([])
    const files = (await run('tar', ['-tzf', sources.tarball], work)).trim().split('\n')
    expect(files.map(file => file.slice('package/'.length)).filter(file => !/^dist\/|^emoji\/.*\.woff2$/.test(file))
      .sort()).toEqual(['LICENSE', 'README.md', 'emoji/LICENSE.md', 'emoji/index.json', 'package.json', 'schema.json'])
    expect(await run('tar', ['-xzOf', sources.tarball], work)).not.toContain(ROOT)
  })
})

describe('a new app', () => {
  it.each([
    ['tarball', '^4.7.1'], ['tarball', '~3.21.0'], ['git', '^4.7.1'], ['git', '~3.21.0'],
  ])('installs from a %s with npm, on Nuxt %s', async (source, nuxt) => {
    const app = await createApp(`${source}-${nuxt[1]}`, { source, nuxt })
    await expectToWork(app)
    if (source === 'tarball') await expectTypes(app)
  })

  it('installs in pnpm\'s strict layout, and works in development too', async () => {
    const app = await createApp('pnpm', {
      source: 'tarball',
      nuxt: '^4.7.1',
      manager: 'pnpm',
      more: { 'vue': '^3.5.0', 'vue-router': '^5.0.0' },
    })
    await expectToWork(app)
    await expectTypes(app)
    const dev = await launch(join(app.dir, 'node_modules/.bin/nuxt'), ['dev', '--no-fork'], { cwd: app.dir, path: '/' })
    onTestFinished(dev.stop)
    await expectPictures(dev)
    expect((await dev.fetch('/__nuxt_canvas?list')).status).toBe(200)
  })

  it('works on Nitro 3, under route rules, prerendered and in development', async () => {
    const app = await createApp('nitro-3', {
      source: 'tarball',
      nuxt: '^4.7.1',
      more: { nitro: '^3.0.261103-rc' },
      files: {
        'nuxt.config.ts': `export default defineNuxtConfig({ modules: ['nuxt-canvas'],
          routeRules: { '/early': { prerender: true }, '/:lang/canvas.png': { swr: 60 }, '/': { swr: 60 },
            '/in/all/**': { canvasOgImage: { drawing: 'article' } }, '/in/all/off': { canvasOgImage: false } } })`,
        'app/pages/in/all/[name].vue': '<script setup>useHead({ title: "Ruled" })</script><template><p /></template>',
        'app/pages/early.vue': PAGE,
        ...NITRO_3_FILES,
      },
    })
    const site = await expectToWork(app)
    expect(JSON.parse(readFileSync(join(app.dir, '.output/nitro.json'), 'utf8')).versions.nitro).toMatch(/^3/)
    await expectPictures(site)
    expect((await fetchPage(site, '/in/all/on')).meta['og:image:alt']).toBe('Ruled')
    expect((await fetchPage(site, '/in/all/off')).meta['og:image']).toBe(undefined)
    const { src } = await fetchPage(site, '/early')
    expect(src).toMatch(/^\/_canvas\//)
    expect((await decode(await site.fetch(src))).at(5, 5)).toEqual(RED)
    const dev = await launch(join(app.dir, 'node_modules/.bin/nuxt'), ['dev', '--no-fork'], { cwd: app.dir, path: '/' })
    onTestFinished(dev.stop)
    await expectPictures(dev)
  })

  it.each([
    ['Nitro 2', {}], ['Nitro 3', { nitro: '^3.0.261103-rc' }],
  ])('is told what to install for Cloudflare, and then draws there, on %s', async (name, more) => {
    const files = {
      'nuxt.config.ts': `export default defineNuxtConfig({
        modules: ['nuxt-canvas'], compatibilityDate: '2026-12-01', nitro: { preset: 'cloudflare_module' } })`,
      ...more.nitro && NITRO_3_FILES,
    }
    const app = await createApp(`cloudflare-${name.at(-1)}`, { source: 'tarball', nuxt: '^4.7.1', more, files })
    const [, command] = /cannot run native modules.*run "npm (.*?)"/.exec(await app.nuxt('build'))
    await run('npm', [...command.split(' '), '--prefer-offline'], app.dir)
    expect((await app.nuxt('build')).match(/\[nuxt-canvas\].*/g))
      .toEqual([expect.stringMatching(/give them a draw\(\): dot\.$/)])
    const site = await startWorker(join(app.dir, '.output'))
    onTestFinished(site.stop)
    await expectPictures(site)
    const src = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>'
    const { headers } = await post(site, [{ type: 'drawImage', src, x: 0, y: 0 }])
    expect(headers.get('x-canvas-warning')).toContain('@resvg/resvg-wasm')
  })

  it('takes fonts from @nuxt/fonts, and the site\'s URL from nuxt-site-config', async () => {
    const lora = weight =>
      readFileSync(join(ROOT, `node_modules/@fontsource/lora/files/lora-latin-${weight}-normal.woff2`))
    const app = await createApp('fitting-in', {
      source: 'tarball',
      nuxt: '^4.7.1',
      more: { '@nuxt/fonts': '^0.14.0', 'nuxt-site-config': 'latest' },
      files: {
        'nuxt.config.ts': `export default defineNuxtConfig({
          modules: ['nuxt-canvas', '@nuxt/fonts', 'nuxt-site-config'],
          fonts: { provider: 'local' }, site: { url: 'https://example.com' },
          canvas: { fonts: [{ family: 'Lora' }] } })`,
        'public/fonts/Lora-400.woff2': lora(400),
        'public/fonts/Lora-700.woff2': lora(700),
        'public/fonts/Other-400.woff2': lora(500),
        'app/pages/post.vue': `<script setup lang="ts">
          useCanvasOgImage({ drawing: 'article', props: { title: 'Hello' } })</script><template><p /></template>`,
      },
    })
    await app.nuxt('build')
    await app.nuxt('typecheck')
    const site = await start(join(app.dir, '.output'))
    onTestFinished(site.stop)
    const { origin, pathname, search } = new URL((await fetchPage(site, '/post')).meta['og:image'])
    expect(origin).toBe('https://example.com')
    expect(inked(await decode(await site.fetch(pathname + search)))).toBeGreaterThan(10_000)
    expect((await site.fetch(`${ROUTE}?drawing=product`)).status).toBe(404)
    const response = await post(
      site,
      [{ type: 'font', value: '9px Lora' }, { type: 'fillText', text: 'a', x: 0, y: 9 }],
    )
    expect(response.headers.get('x-canvas-warning')).toBeNull()
    const dir = join(app.dir, '.output/server/canvas/fonts')
    const shipped = readdirSync(dir).map(name => readFileSync(join(dir, name)))
    expect([400, 700, 500].filter(weight => shipped.some(bytes => bytes.equals(lora(weight))))).toEqual([400, 700])
  })

  it('has in its output all that the binary for Windows needs', async () => {
    const app = await createApp('windows', { source: 'tarball', nuxt: '^4.7.1' })
    const { version } = JSON.parse(readFileSync(join(app.dir, 'node_modules/@napi-rs/canvas/package.json'), 'utf8'))
    const binary = '@napi-rs/canvas-win32-x64-msvc'
    await run('npm', ['install', '--force', '--prefer-offline', `${binary}@${version}`], app.dir)
    await app.nuxt('build')
    expect(readdirSync(join(app.dir, '.output/server/node_modules', binary)))
      .toEqual(expect.arrayContaining(['icudtl.dat', 'package.json', 'skia.win32-x64-msvc.node']))
  })

  it('passes the tests that docs/testing.md shows', async () => {
    const manual = PAGES.find(({ path }) => path === 'docs/testing.md')
    const commands = blocksIn(manual).find(({ language }) => language === 'text').code
    const tools = /--save-dev (.*)/.exec(commands)[1].split(' ')
    const app = await createApp('testing', {
      source: 'tarball',
      nuxt: '^4.7.1',
      more: Object.fromEntries(tools.map(name => [name, 'latest'])),
      files: Object.fromEntries(filesIn(manual).map(({ path, code }) => [path, code])),
    })
    await app.nuxt('prepare')
    const output = await run('npx', ['vitest', 'run'], app.dir, { CHROMIUM_PATH: chromiumOptions().executablePath })
    expect(output).toMatch(/Tests +3 passed \(3\)/)
  })

  it('works beside nuxt-security and nuxt-og-image', async () => {
    const site = await expectToWork(await createApp('neighbours', {
      source: 'tarball',
      nuxt: '^4.7.1',
      more: { 'nuxt-security': '^2.6.0', 'nuxt-og-image': '^6.10.0', '@takumi-rs/core': '^2.16.0' },
      files: {
        'nuxt.config.ts': `export default defineNuxtConfig({
          modules: ['nuxt-security', 'nuxt-og-image', 'nuxt-canvas'],
            canvas: { themes: { light: { ink: 'red' }, dark: { ink: 'blue' } } } })`,
        'app/components/OgImage/Plain.takumi.vue': '<template>'
          + '<div style="width: 100%; height: 100%; background: #f00" /></template>',
        'app/pages/theirs.vue': `<script setup>defineOgImage('Plain')</script><template>
          <CanvasRenderer placeholder="inline">
            <CanvasRect :width="9" :height="9" fill="var(--ink)" /></CanvasRenderer></template>`,
      },
    }))
    expect((await site.fetch('/')).headers.get('content-security-policy')).toContain('script-src')
    const { pathname, search } = new URL((await fetchPage(site, '/theirs')).meta['og:image'], site.url)
    expect((await decode(await site.fetch(pathname + search))).at(5, 5)).toEqual(RED)
    const page = await open()
    const { before, changed } = await handOver(page, `${site.url}/theirs`)
    expect(before.at(5, 5)).toEqual(RED)
    expect(changed, '% of pixels changed by the hand-over').toBe(0)
    expect(page.complaints).toEqual([])
    // nuxt-security reads the body before the route does.
    const body = JSON.stringify([
      { type: 'fillStyle', color: 'red' }, { type: 'fillRect', x: 0, y: 0, width: 9, height: 9 },
    ])
    expect((await decode(await site.fetch(ROUTE, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/json' },
    }))).at(5, 5)).toEqual(RED)
  })
})
