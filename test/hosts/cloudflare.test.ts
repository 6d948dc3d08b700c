import { randomBytes } from 'node:crypto'
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import sharp from 'sharp'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { build, CASES, listen, pageWith, startSite } from '../helpers/apps'
import { handOver, photograph, useBrowser } from '../helpers/browser'
import { DRAWINGS } from '../helpers/drawings'
import { BLUE, decode, difference, GREEN, inked, RED, solid, WHITE } from '../helpers/pixels'
import { cacheOutcome, fetchPage, longList, packedUrl, post, refusal, ROUTE, runaway, square } from '../helpers/route'
import { expectSamplesToOpen } from '../helpers/samples'
import { SVG_FEATURES } from '../helpers/svg-features'
import { asUrl, SLOW_TO_READ } from '../helpers/svgs'
import { failuresOf, WPT_CASES } from '../helpers/wpt'
import { startWorker } from './workerd'

const open = useBrowser()
const node = await startSite()
const cases = await listen(({ url }, response) => response.end(readFileSync(join(CASES, url))))
afterAll(() => Promise.all([node.stop(), cases.stop()]))

const builtFor = preset => build('test/fixtures/edge', { name: preset, env: { NITRO_PRESET: preset } })

async function startFor(preset, { env, ...options } = {}) {
  return startWorker((await builtFor(preset)).output, { env: { CASES: cases.url, ...env }, ...options })
}

/** A Worker of the test's own, which has drawn nothing yet. */
async function coldWorker(options, preset = 'cloudflare_module') {
  const worker = await startFor(preset, options)
  onTestFinished(worker.stop)
  return worker
}

/** Miniflare only rewrites the URL that the Worker sees. */
const AT_EXAMPLE = { upstream: 'https://example.com' }

const engineOf = async worker => (await worker.fetch('/api/engine')).json()
const pictureOf = async (site, path) => decode(await site.fetch((await fetchPage(site, path)).src))

const filesWith = (dir, pattern) => readdirSync(dir, { recursive: true }).filter(file =>
  pattern.test(file) || (file.endsWith('js') && !file.includes('node_modules') && isFileWith(join(dir, file), pattern)))
const isFileWith = (file, pattern) => statSync(file).isFile() && pattern.test(readFileSync(file, 'utf8'))

it('a build for Node carries nothing of the Wasm engine', async () => {
  const { output } = await build('test/fixtures/site')
  expect(filesWith(output, /canvaskit|resvg|MakeRasterDirectSurface/i)).toEqual([])
})

describe.each(['cloudflare_module', 'cloudflare_pages'])('under %s', (preset) => {
  let site
  beforeAll(async () => {
    site = await startFor(preset)
    return site.stop
  })

  it('the build has no native code, and names the sketches that get no picture', async () => {
    const { output, log } = await builtFor(preset)
    expect(filesWith(output, /@napi-rs|child_process/)).toEqual([])
    expect(log.match(/\[nuxt-canvas\].*/g))
      .toEqual([expect.stringMatching(/give them a draw\(\): built, plain, talking\.$/)])
  })

  it.runIf(WPT_CASES)('the Web Platform Tests pass through the route', async () => {
    const play = async ({ width, height, instructions }) => decode(await post(site, { width, height, instructions }))
    expect(await failuresOf(play)).toEqual([])
  })

  it.each(DRAWINGS)('$name is drawn as on Node', async ({ name, width, height, instructions }) => {
    // An emoji may lie a pixel aside.
    const allowed = name === 'Japanese, Arabic and emoji' ? 1 : 0.1
    for (const scale of [1, 2]) {
      const drawing = { width, height, scale, instructions }
      const [ours, native] = await Promise.all([site, node].map(host => post(host, drawing)))
      expect(ours.headers.get('x-canvas-warning')).toBe(native.headers.get('x-canvas-warning'))
      expect(difference(await decode(ours), await decode(native))).toBeLessThanOrEqual(allowed)
    }
  })

  it.each([
    '/card?title=Pictures at the edge, in two balanced lines',
    '/card?title=折り返しは句読点の前では起きません。عام',
    '/shapes',
    '/charts?name=bar',
    ...DRAWINGS.filter(({ name }) => /^text|^sizes/.test(name)).map(drawing => pageWith(drawing)),
  ])('nobody sees the hand-over of %s', async (path) => {
    for (const deviceScaleFactor of [1, 2]) {
      const page = await open.shared({ deviceScaleFactor })
      const { before, changed, shift } = await handOver(page, site.url + path)
      expect(inked(before)).toBeGreaterThan(1000)
      expect(changed).toBeLessThanOrEqual(0.5)
      expect(shift, 'layout shift').toBe(0)
      expect(page.complaints).toEqual([])
    }
  })

  it.each([
    '/card?title=Hello', '/ready-made?title=A title that is long enough to need a second line&author=Ada',
  ])('%s has the share image that it has on Node', async (path) => {
    const [ours, native] = await Promise.all([site, node].map(async host =>
      decode(await fetch((await fetchPage(host, path)).meta['og:image']))))
    expect(difference(ours, native)).toBeLessThanOrEqual(0.1)
  })

  it('draws public files, imported ones and those of routes, but takes no page for an image', async () => {
    expect(difference(await pictureOf(site, '/assets'), await pictureOf(node, '/assets'))).toBe(0)
    for (const src of ['/missing.png', '/../private.png', '/generated.svg', '/index.html']) {
      const response = await post(site, [{ type: 'drawImage', src, x: 0, y: 0 }])
      expect(response.headers.get('x-canvas-warning')).toContain('it is not a public asset')
    }
  })

  it('starts its engine only once it draws or measures', async () => {
    for (const use of [worker => post(worker, square('red')), worker => worker.fetch('/measured?text=Hi')]) {
      const worker = await coldWorker({}, preset)
      expect((await fetchPage(worker, '/theme')).src).toContain(ROUTE)
      expect(await engineOf(worker)).toEqual({ starts: 0 })
      await use(worker)
      expect((await engineOf(worker)).starts).toBe(1)
    }
  })
})

describe('a Worker', () => {
  let site
  beforeAll(async () => {
    site = await startFor('cloudflare_module')
    return site.stop
  })

  it.each([
    ['png', 'png', 0], ['jpg', 'jpeg', 255], ['webp', 'webp', 0],
  ])('draws a .%s', async (extension, format, alpha) => {
    const body = JSON.stringify(square('red'))
    const response = await site.fetch(`/api/canvas.${extension}`, { method: 'POST', body })
    const bytes = Buffer.from(await response.arrayBuffer())
    const { at } = await decode(bytes)
    expect((await sharp(bytes).metadata()).format).toBe(format)
    expect(at(200, 100)[3], 'alpha').toBe(alpha)
    expect(at(5, 5)[0], 'red').toBeGreaterThan(245)
    if (format === 'jpeg') expect(at(200, 100)).toEqual(WHITE)
  })

  it('draws themes, async drawings, renderCanvas() and a sketch\'s draw()', async () => {
    expect((await decode(await post(site, square('var(--ink)'), '?theme=dark'))).at(5, 5)).toEqual(BLUE)
    await site.fetch('/api/state?color=blue')
    expect((await decode(await site.fetch(`${ROUTE}?drawing=status`))).at(5, 5)).toEqual(BLUE)
    expect((await decode(await site.fetch(`${ROUTE}?drawing=listed`))).at(5, 5)).toEqual(GREEN)
    const drawing = { width: 20, height: 20, instructions: square('red') }
    const init = { method: 'POST', headers: { 'content-type': 'application/json' } }
    const body = JSON.stringify({ drawing, options: { scale: 2 } })
    const rendered = await site.fetch('/api/render', { ...init, body })
    expect((await decode(rendered)).at(39, 39)).toEqual(RED)
  })

  it.each(Object.entries(SVG_FEATURES))('draws an SVG with %s as Chromium does', async (name, svg) => {
    const instructions = [{ type: 'drawImage', src: asUrl(svg), x: 3, y: 4, width: 110, height: 110 }]
    const drawing = { width: 160, height: 120, instructions }
    const { before, changed } = await handOver(await open.shared(), site.url + pageWith(drawing))
    expect(inked(before)).toBeGreaterThan(500)
    // A line of pixels differs where an image or a marker is cropped.
    expect(changed).toBeLessThanOrEqual(['fitted images', 'markers'].includes(name) ? 0.25 : 0.1)
  })

  it.each(['lighting', 'a highlight'])('draws an SVG with %s as Chromium does at ratio 2', async (name) => {
    const instructions = [{ type: 'drawImage', src: asUrl(SVG_FEATURES[name]), x: 3, y: 4, width: 110, height: 110 }]
    const page = await open.shared({ deviceScaleFactor: 2 })
    const { before, changed } = await handOver(page, site.url + pageWith({ width: 160, height: 120, instructions }))
    expect(inked(before)).toBeGreaterThan(500)
    expect(changed).toBeLessThanOrEqual(0.1)
  })

  it.each([1, 2])('opens the URLs of version %i', version => expectSamplesToOpen(version, env => coldWorker({ env })))

  it('points no page at a sketch that it cannot run', async () => {
    const { html, src, meta } = await fetchPage(site, '/sketch')
    expect(html).toContain('class="nuxt-canvas')
    expect(src).toBeUndefined()
    expect(meta['og:image']).toBeUndefined()
    expect(await refusal(await site.fetch(`${ROUTE}?drawing=plain`)))
      .toEqual({ status: 501, message: expect.stringContaining('Give it a draw()') })
  })

  it.each([
    ['a bundled font while the page is set up', '/measured?text=Wavy Привет'],
    ['a fetched font in a list function', '/measured?text=日本語 filling&later=1'],
  ])('measures %s, on its first request', async (_, path) => {
    const worker = await coldWorker()
    const page = await open()
    const { before } = await handOver(page, worker.url + path)
    expect(inked(before)).toBeGreaterThan(900)
    // The browser may paint once before it has the font, and then records again.
    await expect.poll(async () => difference(before, await photograph(page))).toBe(0)
    expect(worker.log()).not.toContain('[nuxt-canvas]')
  })

  it('says so where it could not wait for a font', async () => {
    const worker = await coldWorker()
    expect(inked(await pictureOf(worker, '/measured?text=日本語'))).toBe(3 * 30 * 10)
    await expect.poll(worker.log).toContain('recordCanvas estimated a text\'s width')
  })

  it('loads from imageHosts, and asks again once an image is stale', async () => {
    let color = 'red'
    const host = await listen(async (_, response) =>
      response.setHeader('cache-control', 'max-age=1').end(await solid(color).png().toBuffer()))
    onTestFinished(host.stop)
    const draw = origin => post(site, [{ type: 'drawImage', src: `${origin}/a.png`, x: 0, y: 0 }])
    expect((await decode(await draw(host.url))).at(5, 5)).toEqual(RED)
    expect((await decode(await site.fetch(`${ROUTE}?relay=${host.url}/a.png`))).at(5, 5)).toEqual(RED)
    color = 'blue'
    await expect.poll(async () => (await decode(await draw(host.url))).at(5, 5)).toEqual(BLUE)
    expect((await draw(`http://localhost:${host.port}`)).headers.get('x-canvas-warning')).toContain('canvas.imageHosts')
  })

  it('gives a share image the origin that was asked', async () => {
    const { meta } = await fetchPage(await coldWorker(AT_EXAMPLE), '/card?title=Hi')
    expect(meta['og:image']).toContain(`https://example.com${ROUTE}?c=`)
  })

  const rectangle = { type: 'fillRect', x: 0, y: 0, width: 1200, height: 630 }
  const slowSvg = asUrl(SLOW_TO_READ['masks within masks'])
  const card = instructions => ({ width: 1200, height: 630, instructions })
  it.each([
    ['too many pixels', { width: 2000, height: 2000 }, 413, 'maxPixels of 3145728'],
    ['too long a body', ' '.repeat(3e6), 413, 'maxBodyBytes'],
    ['endless dashes', runaway(), 422, 'timeout|maxMemory'],
    ['many blurs', card([{ type: 'filter', value: 'blur(9px)' }, ...Array(99).fill(rectangle)]), 422, 'timeout'],
    ['a slow SVG', card([{ type: 'drawImage', src: slowSvg, x: 0, y: 0 }]), 422, 'timeout'],
    ['endless text', card([{ type: 'fillText', text: 'word '.repeat(200_000), x: 0, y: 9 }]), 422, 'timeout'],
  ])('refuses %s, and goes on', async (_, body, status, cause) => {
    expect(await refusal(await post(site, body))).toEqual({ status, message: expect.stringMatching(cause) })
    expect((await decode(await post(site, square('red', 0, 0, 9 + Math.random())))).at(5, 5)).toEqual(RED)
  })

  it('refuses a body that unpacks to too much', async () => {
    const response = await post(site, gzipSync(' '.repeat(3e6)), '', { headers: { 'content-encoding': 'gzip' } })
    expect(await refusal(response)).toEqual({ status: 413, message: expect.stringContaining('maxBodyBytes') })
  })

  it('draws the largest photo on the largest placeholder within its default memory', async () => {
    const noise = sharp(randomBytes(256 * 256 * 3), { raw: { width: 256, height: 256, channels: 3 } })
    const photo = await noise.resize(2560, 2048).jpeg().toBuffer()
    const host = await listen((_, response) => response.end(photo))
    onTestFinished(host.stop)
    const size = { width: 1024, height: 768 }
    const image = { type: 'drawImage', src: `${host.url}/photo.jpg`, x: 0, y: 0, ...size }
    const { srcset } = await fetchPage(site, pageWith({ ...size, instructions: [image] }))
    const response = await site.fetch(srcset.at(-1).split(' ')[0])
    expect(response.headers.get('x-canvas-warning')).toBeNull()
    expect((await decode(response)).width).toBe(2048)
    expect((await engineOf(site)).bytes).toBeLessThanOrEqual(64 * 1024 * 1024)
  })

  it('offers no WebP that it would refuse', async () => {
    const props = { sizing: 'scale', placeholderFormat: 'webp' }
    const { srcset } = await fetchPage(site, pageWith({ width: 1200, height: 630, instructions: square('red'), props }))
    const [url, width] = srcset.at(-1).split(' ')
    expect(`${(await decode(await site.fetch(url))).width}w`).toBe(width)
    expect(Number.parseInt(width)).toBeGreaterThan(1600)
  })

  it('logs why an image is missing from a picture of the site\'s own', async () => {
    const worker = await coldWorker({ assets: undefined })
    await pictureOf(worker, pageWith({ instructions: [{ type: 'drawImage', src: '/red.png', x: 0, y: 0 }] }))
    await expect.poll(worker.log).toContain('"/red.png" was not drawn: the Worker has no binding named ASSETS')
  })

  it('takes its limits from its variables, and outlives a drawing that exhausts its memory', async () => {
    const worker = await coldWorker({ env: { NUXT_CANVAS_LIMITS_MAX_MEMORY: 16 * 1024 * 1024 } })
    const layered = [{ type: 'filter', value: 'blur(2px)' }, { ...rectangle, height: 1200 }]
    expect(await refusal(await post(worker, { width: 1200, height: 1200, instructions: layered })))
      .toEqual({ status: 422, message: expect.stringContaining('maxMemory of 16777216') })
    expect(inked(await decode(await worker.fetch(`${ROUTE}?drawing=post`)))).toBeGreaterThan(1000)
  })

  it('answers requests that come together for the same things, though some clients leave', async () => {
    const path = pageWith({ instructions: [...longList('red'), { type: 'fillText', text: '日本', x: 50, y: 50 }] })
    const { src } = await fetchPage(site, path)
    const worker = await coldWorker()
    const urls = [src, `${ROUTE}?drawing=post&title=日本語`, `${ROUTE}?drawing=status&delay=100`]
    const leaving = urls.map(url => worker.fetch(url, { signal: AbortSignal.timeout(30) }).catch(() => {}))
    const responses = await Promise.all(Array.from({ length: 18 }, (_, index) => worker.fetch(urls[index % 3])))
    await Promise.all(leaving)
    expect(responses.map(({ status }) => status)).toEqual(Array.from({ length: 18 }, () => 200))
    expect((await decode(responses[0])).at(5, 5)).toEqual(RED)
    expect(worker.log()).toBe('')
  })

  /** The options of Workers that share what Cloudflare keeps. */
  function sharing(options) {
    const dir = mkdtempSync(join(tmpdir(), 'nuxt-canvas-cloudflare-'))
    onTestFinished(() => rmSync(dir, { recursive: true }))
    return { resourcePersistencePath: dir, ...options }
  }

  it('finds in Cloudflare\'s cache what another has drawn, without starting its engine', async () => {
    const options = sharing(AT_EXAMPLE)
    const first = await coldWorker(options)
    const instructions = [{ type: 'fillStyle', color: 'no colour' }, ...square('red')]
    const { src } = await fetchPage(first, pageWith({ instructions }))
    const ask = (worker, headers) => worker.fetch(src, { headers })
    const drawn = await ask(first)
    const bytes = await drawn.arrayBuffer()
    const cache = await (await first.miniflare.getCaches()).open('nuxt-canvas-1')
    await expect.poll(async () => (await cache.match(`https://example.com${src}`))?.status).toBe(200)

    const second = await coldWorker(options)
    const found = await ask(second)
    const told = ({ headers }) =>
      ['content-type', 'etag', 'cache-control', 'x-canvas-warning'].map(name => headers.get(name))
    expect(cacheOutcome(found)).toBe('hit')
    expect(told(found)).toEqual(told(drawn))
    expect(await found.arrayBuffer()).toEqual(bytes)
    expect((await ask(second, { 'if-none-match': drawn.headers.get('etag') })).status).toBe(304)
    expect(await engineOf(second)).toEqual({ starts: 0 })
  })

  it('keeps pictures and long lists in KV, with an expiry', async () => {
    const options = sharing({ kvNamespaces: ['PICTURES'], cacheAPI: false, env: { NUXT_CANVAS_STORAGE: 'pictures' } })
    const first = await coldWorker(options)
    const photo = { type: 'drawImage', src: '/ridge.jpg', x: 30, y: 0, width: 900 }
    const path = pageWith({ width: 900, height: 500, instructions: [photo, ...longList('red')], personal: true })
    const { src } = await fetchPage(first, path, { headers: { cookie: 'color=green' } })
    const bytes = Buffer.from(await (await first.fetch(src)).arrayBuffer())
    expect(bytes.length).toBeGreaterThan(200_000)
    expect((await decode(bytes)).at(5, 5)).toEqual(GREEN)
    const kv = await first.miniflare.getKVNamespace('PICTURES')
    const expiring = async () => (await kv.list()).keys.filter(key => key.expiration).map(key => key.name.split(':')[2])
    await expect.poll(expiring).toEqual(['image', 'list'])

    const second = await coldWorker(options)
    const found = await second.fetch(src)
    expect(cacheOutcome(found)).toBe('hit')
    expect(bytes.equals(Buffer.from(await found.arrayBuffer())), 'the cached bytes are those drawn').toBe(true)
    expect(await engineOf(second)).toEqual({ starts: 0 })
    expect(first.log() + second.log()).toBe('')
  })
})

describe('a request that the route makes of the site', () => {
  it('has the Worker\'s bindings and origin, in a card and in an image route', async () => {
    const worker = await coldWorker({ env: { COLOR: 'red' }, ...AT_EXAMPLE })
    const { pathname, search } = new URL((await fetchPage(worker, '/probe?id=a&image=/generated.svg')).meta['og:image'])
    expect((await decode(await worker.fetch(pathname + search))).at(5, 5)).toEqual(RED)
    const { cards } = await (await worker.fetch('/api/state')).json()
    expect(cards.a).toEqual([expect.objectContaining({ binding: 'red', origin: 'https://example.com' })])
  })

  it('is bounded in its layout as on Node', async () => {
    const url = packedUrl({ drawing: 'post', props: { tags: Array.from({ length: 2000 }, () => 'tag') } })
    expect(await refusal(await (await coldWorker()).fetch(url)))
      .toEqual({ status: 422, message: expect.stringContaining('maxLayoutTime') })
  })
})
