import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { build, BUILDS, listen, pageWith, ROOT, start } from '../helpers/apps'
import { bitmap, handOver, useBrowser, visit } from '../helpers/browser'
import { tile } from '../helpers/drawings'
import { BLUE, CLEAR, decode, GREEN, inked, RED, solid } from '../helpers/pixels'
import { fetchPage, post, ROUTE, square } from '../helpers/route'
import { asUrl } from '../helpers/svgs'

// A copy of its own, since one test changes a public file, and other suites are drawing it.
const output = join(BUILDS, 'site-for-images')
rmSync(output, { recursive: true, force: true })
cpSync((await build('test/fixtures/site')).output, output, { recursive: true, verbatimSymlinks: true })
const site = await start(output, { NUXT_CANVAS_LIMITS_TIMEOUT: '2000', NUXT_CANVAS_LIMITS_MAX_IMAGE_BYTES: '1000000' })
const open = useBrowser()

const files = {
  'red.png': await solid('red').png().toBuffer(),
  'tile.png': await tile().png().toBuffer(),
  'tile.jpg': await tile().jpeg().toBuffer(),
  'turned.jpg': await tile().withMetadata({ orientation: 6 }).jpeg().toBuffer(),
  'cmyk.jpg': await tile().toColourspace('cmyk').jpeg().toBuffer(),
  'tile.webp': await tile().webp().toBuffer(),
  'tile.avif': await tile().avif().toBuffer(),
  'tile.gif': await tile().gif().toBuffer(),
  'tile.svg': Buffer.from(
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><circle cx="10" cy="10" r="9" fill="red"/></svg>',
  ),
  'page.html': Buffer.from('<!doctype html><title>Not an image</title>'),
}
files['huge.png'] = Buffer.from(files['red.png'])
files['huge.png'].writeUInt32BE(30_000, 16)
files['huge.png'].writeUInt32BE(30_000, 20)
files['huge.png'].writeUInt32BE(crc32(files['huge.png'].subarray(12, 29)), 29)

const visits = []
let streamed = 0
const host = await listen((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost')
  visits.push(`${request.headers.host}${pathname}`)
  if (pathname === '/redirect') {
    return response.writeHead(302, { location: searchParams.get('to') ?? request.url }).end()
  }
  if (pathname === '/silent') return
  if (pathname === '/endless') {
    const pour = () =>
      streamed < 200e6 && response.write(Buffer.alloc(65_536), error => error || (streamed += 65_536, pour()))
    return pour()
  }
  const file = files[pathname.slice(1)]
  response.writeHead(file ? 200 : 404, {
    ...Object.fromEntries(searchParams),
    ...pathname.endsWith('svg') && { 'content-type': 'image/svg+xml' },
  }).end(file)
})
afterAll(() => Promise.all([site.stop(), host.stop()]))

const drawingOf = src => ({
  width: 60,
  height: 40,
  instructions: [...square('blue', 40, 0), { type: 'drawImage', src, x: 0, y: 0 }],
})

async function outcome(src) {
  const response = await post(site, drawingOf(src))
  const image = await decode(response)
  expect(image.at(45, 5)).toEqual(BLUE)
  return image.at(5, 5)[3] ? image.at(5, 5) : response.headers.get('x-canvas-warning')
}

describe('sources', () => {
  it.each([
    'tile.png', 'tile.jpg', 'turned.jpg', 'cmyk.jpg', 'tile.webp', 'tile.avif', 'tile.gif', 'tile.svg',
  ])('%s from an allowed host is the same on both sides, and can be exported', async (name) => {
    const page = await open.shared()
    const instructions = [
      { type: 'drawImage', src: `${host.url}/${name}?access-control-allow-origin=*`, x: 0, y: 0, width: 60 },
    ]
    const { before, changed } = await handOver(page, site.url + pageWith({ width: 130, height: 130, instructions }))
    expect(inked(before)).toBeGreaterThan(500)
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(inked(await bitmap(page))).toBeGreaterThan(500)
    expect(page.complaints).toEqual([])
    expect(before.at(5, 100)[1] < 255 || before.at(5, 100)[0] < 255).toBe(name === 'turned.jpg')
  })

  it('a host without CORS headers is relayed, so that the canvas can still be exported', async () => {
    const page = await visit(await open(), site.url + pageWith(drawingOf(`${host.url}/red.png`)))
    expect((await bitmap(page)).at(5, 5)).toEqual(RED)
    const relay = src => site.fetch(`${ROUTE}?relay=${encodeURIComponent(src)}`)
    expect((await relay(`${host.url}/tile.svg`)).headers.get('content-security-policy')).toContain('sandbox')
    expect((await relay(`${host.url}/page.html`)).status).toBe(404)
    expect((await relay(`http://localhost:${host.port}/red.png`)).status).toBe(403)
    expect((await relay('/red.png')).status).toBe(403)
  })

  it('public assets, imported assets and the site\'s routes are drawn for a page', async () => {
    const served = await decode(await site.fetch((await fetchPage(site, '/assets')).src))
    for (const image of [served, await bitmap(await visit(await open(), `${site.url}/assets`))]) {
      expect([5, 25, 45].map(x => image.at(x, 5))).toEqual([RED, BLUE, GREEN])
    }
  })

  it('a changed image is never served stale', async () => {
    const file = join(output, 'public/red.png')
    const original = readFileSync(file)
    onTestFinished(() => writeFileSync(file, original))
    files['changing.png'] = original
    expect(await outcome('/red.png')).toEqual(RED)
    expect(await outcome(`${host.url}/changing.png`)).toEqual(RED)
    writeFileSync(file, files['changing.png'] = await solid('green').png().toBuffer())
    expect(await outcome('/red.png')).toEqual(GREEN)
    expect(await outcome(`${host.url}/changing.png`)).toEqual(GREEN)
  })

  it('a remote image is kept, and its picture cached, for as long as its host allows', async () => {
    files['kept.png'] = files['red.png']
    const { src } = await fetchPage(site, pageWith(drawingOf(`${host.url}/kept.png?cache-control=max-age%3D600`)))
    const responses = [await site.fetch(src), await site.fetch(src)]
    expect(responses[0].headers.get('cache-control')).toBe('public, max-age=600')
    expect(visits.filter(visit => visit.endsWith('kept.png'))).toHaveLength(1)
  })
})

describe('guards', () => {
  it('a missing image is named in a header, and the answer is not cached', async () => {
    const response = await post(site, drawingOf('/日本\r\nx: y.png'))
    expect(response.headers.get('x-canvas-warning'))
      .toContain('The image "/%E6%97%A5%E6%9C%AC%0D%0Ax: y.png" was not drawn')
    const issued = await site.fetch((await fetchPage(site, pageWith(drawingOf('/gone.png')))).src)
    expect(issued.status).toBe(200)
    expect(issued.headers.get('cache-control')).toBe('no-store')
    expect(issued.headers.get('etag')).toBeNull()
  })

  it('every stop of a redirect must be allowed', async () => {
    const forbidden = `http://localhost:${host.port}/red.png`
    expect(await outcome(`${host.url}/redirect?to=/red.png`)).toEqual(RED)
    for (const src of [
      forbidden, `${host.url}/redirect?to=${forbidden}`, `http://127.0.0.1@localhost:${host.port}/red.png`,
      `//localhost:${host.port}/red.png`, `/\\localhost:${host.port}/red.png`,
    ]) {
      expect(await outcome(src)).toContain('is not in canvas.imageHosts')
    }
    expect(await outcome(`${host.url}/redirect`)).toContain('redirects more than 5 times')
    const page = await visit(await open(), site.url + pageWith(drawingOf(forbidden)))
    expect(await page.textContent('#errors')).toContain('canvas.imageHosts')
    expect((await bitmap(page)).at(5, 5)).toEqual(CLEAR)
    expect(visits.filter(visit => visit.startsWith('localhost'))).toEqual([])
  })

  it('time, bytes and pixels are bounded', async () => {
    expect(await outcome(`${host.url}/silent`)).toContain('timeout of 2000 ms')
    expect(await outcome(`${host.url}/endless`)).toContain('maxImageBytes of 1000000')
    expect(streamed).toBeLessThan(50e6)
    expect(await outcome(`${host.url}/huge.png`)).toContain('maxImagePixels of 50000000')
    expect(await outcome(`${host.url}/page.html`)).toContain('not an image')
  })

  it('unsigned work cannot load from the site\'s routes', async () => {
    expect(await outcome('/generated.svg')).toContain('only signed URLs')
  })

  it('no src reads a file outside the public assets', async () => {
    const secret = join(output, 'private.png')
    writeFileSync(secret, readFileSync(`${ROOT}/test/fixtures/site/private.png`))
    const sources = [
      '../private.png', '/../private.png', '/%2e%2e/private.png', '/..%2fprivate.png', '/..%5cprivate.png',
      '/red.png%00', secret, `file://${secret}`,
    ]
    for (const src of sources) expect(await outcome(src)).toContain('was not drawn')
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20">
      <image href="${secret}" width="20" height="20"/><image href="${host.url}/nested.png"/></svg>`
    expect(await outcome(asUrl(svg))).not.toEqual(GREEN)
    expect(visits.filter(visit => visit.endsWith('nested.png'))).toEqual([])
  })
})
