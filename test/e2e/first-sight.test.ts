import { gzipSync } from 'node:zlib'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { drawingFor, PHONE, VISITS } from '../../bench/lib/visits.mjs'
import { listen, pageWith, startSite } from '../helpers/apps'
import { handOver, holdBack, painted, useBrowser, visit } from '../helpers/browser'
import { decode } from '../helpers/pixels'
import { fetchPage, longList, refusal, square } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()

const photo = drawingFor('photo', 1)
const scaled = (drawing, props) => pageWith({ ...drawing, props: { sizing: 'scale', ...props } })
const shownBy = page => page.requested.filter(url => url.includes('/api/canvas.'))

async function download(url, init) {
  const response = await site.fetch(url.split(' ')[0], init)
  const bytes = Buffer.from(await response.arrayBuffer())
  return { bytes, type: response.headers.get('content-type'), headers: response.headers }
}

describe('on a phone', () => {
  it.each(Object.entries(VISITS))('the %s is one picture of at most %i KB that hardly changes', async (kind, most) => {
    const page = await open.shared(PHONE)
    const css = 'body { margin: 8px }'
    const { changed } = await handOver(page, site.url + scaled({ ...drawingFor(kind, 1), css }))
    expect(shownBy(page)).toHaveLength(1)
    const { bytes } = await download(shownBy(page)[0])
    expect((await decode(bytes)).width).toBe(1082)
    expect(page.complaints).toEqual([])
    expect(bytes.length).toBeLessThanOrEqual(most * 1024)
    expect(changed).toBeLessThanOrEqual(2)
  })

  it.each([
    [360, 2, {}], [375, 2, {}], [414, 2, {}], [360, 3, {}], [412, 2.625, {}], [440, 3, {}], [384, 2.8125, {}],
    [412, 2.625, { sizes: '50vw' }], [412, 2.625, { sizing: 'fixed' }], [375, 2, { sizing: 'fixed' }],
  ])('%i px at ratio %f, with %j: the head asks for the very picture that is shown', async (width, ratio, props) => {
    const page = await open({ ...PHONE, viewport: { width, height: 800 }, deviceScaleFactor: ratio })
    await page.route('**/_nuxt/**', route => route.abort())
    await page.goto(site.url + scaled({ width: 300, height: 100, instructions: square('red') }, props))
    const fetched = await page.evaluate(() => performance.getEntriesByType('resource')
      .filter(({ name }) => name.includes('/api/canvas.')).map(({ name, initiatorType }) => [name, initiatorType]))
    expect(fetched).toEqual([[await page.locator('img').evaluate(image => image.currentSrc), 'link']])
  })

  it.each([
    ['is lazy', { loading: 'lazy' }, 'red'],
    ['has a low priority', { fetchpriority: 'low' }, 'red'],
    ['is inline', { placeholder: 'inline' }, 'red'],
    ['depends on the theme', {}, 'var(--ink)'],
  ])('the head does not ask for a picture that %s', async (_, props, color) => {
    const response = await site.fetch(scaled({ width: 300, height: 100, instructions: square(color) }, props))
    expect(await response.text()).not.toContain('imagesrcset')
  })

  it.each([
    ['sizes', { sizes: '50vw' }, 640],
    ['the box of a lazy canvas', { loading: 'lazy' }, 640],
    ['a width past maxScale', {}, 1082],
  ])('the picture follows %s', async (_, props, width) => {
    const page = await open.shared(PHONE)
    const drawing = { width: 100, height: 50, instructions: square('var(--ink)'), css: 'main { width: 50vw }' }
    await handOver(page, site.url + scaled(drawing, props))
    expect((await decode((await download(shownBy(page)[0])).bytes)).width).toBe(width)
  })
})

describe('the format', () => {
  it.each([
    ['a flat card', drawingFor('flat', 1), undefined, 'image/png'],
    ['a photo', photo, undefined, 'image/webp'],
    ['a photo that is asked for as PNG', photo, 'png', 'image/png'],
    ['a flat card that is asked for as WebP', drawingFor('flat', 1), 'webp', 'image/webp'],
  ])('of %s does not depend on Accept, and src stays a PNG', async (_, drawing, placeholderFormat, type) => {
    const { src, srcset } = await fetchPage(site, scaled(drawing, { placeholderFormat }))
    const first = await download(srcset[4], { headers: { accept: 'image/png' } })
    const again = await download(srcset[4], { headers: { accept: 'image/webp' } })
    expect(first.type).toBe(type)
    expect(again.type).toBe(type)
    expect(first.headers.get('vary')).toBeNull()
    expect((await download(src)).type).toBe('image/png')
    expect(first.headers.get('cache-control')).toContain('immutable')
  })

  it('keeps alpha when it is lossy', async () => {
    const instructions = [{ type: 'globalAlpha', value: 0.5 }, { type: 'drawImage', src: '/ridge.jpg', x: 99, y: 0 }]
    const { bytes, type } = await download((await fetchPage(site, scaled({ ...photo, instructions }))).srcset[3])
    const picture = await decode(bytes)
    expect(type).toBe('image/webp')
    expect(picture.at(0, 0)[3], 'alpha').toBe(0)
    expect(picture.at(400, 200)[3], 'alpha').toBe(128)
  })

  const stripes = Array.from({ length: 100 }, (_, index) => [
    { type: 'fillStyle', color: index % 2 ? 'red' : 'blue' },
    { type: 'fillRect', x: index, y: 0, width: 1, height: 99 },
  ]).flat()
  it.each([
    [1, 'a photo', [], 'image/webp'],
    [2, 'a photo', [], 'image/webp'],
    [1, 'a photo with thin coloured lines', stripes, 'image/png'],
  ])('of a fixed canvas never shows at ratio %i, for %s', async (deviceScaleFactor, _, more, type) => {
    const page = await open.shared({ deviceScaleFactor })
    const instructions = [{ type: 'drawImage', src: '/ridge.jpg', x: 0, y: 0, width: 600 }, ...more]
    const { changed } = await handOver(page, site.url + pageWith({ width: 600, height: 400, instructions }))
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect((await download(shownBy(page)[0])).type).toBe(type)
  })

  it('is chosen for inline pictures too', async () => {
    const path = scaled(photo, { placeholder: 'inline' })
    const { html, src } = await fetchPage(site, path)
    expect(html.length).toBeLessThan(80_000)
    expect(src.split(';')[0]).toBe('data:image/png')
    expect((await handOver(await open.shared(PHONE), site.url + path)).changed).toBeLessThanOrEqual(2)
  })

  it.each([
    ['flat', 'image/png'], ['gradient', 'image/png'], ['photo', 'image/jpeg'],
  ])('of a share image may be left to the server: %s', async (kind, type) => {
    const { meta } = await fetchPage(site, pageWith({ share: { ...drawingFor(kind, 1), format: 'auto' } }))
    const picture = await download(meta['og:image'])
    expect(picture.type).toBe(type)
    expect(picture.bytes.length).toBeLessThan(100_000)
    expect(meta['og:image:type']).toBeUndefined()
  })
})

describe('the URLs', () => {
  it.each(['black', 'var(--ink)'])('add at most 3 KB of gzipped HTML at any length of list, in %s', async (color) => {
    const gzipped = async path => gzipSync((await fetchPage(site, path)).html).length
    for (const length of [2, 40, 80, 120, 160, 200, 240, 280, 320, 6000]) {
      const drawing = { instructions: longList(color).slice(-length) }
      const added = await gzipped(scaled(drawing)) - await gzipped(scaled(drawing, { placeholder: false }))
      expect(added, `${length} instructions`).toBeLessThanOrEqual(3000)
    }
  })

  it('cannot be given another width and stay the site\'s own', async () => {
    const { srcset } = await fetchPage(site, scaled({ instructions: longList('red') }))
    const forged = srcset[0].split(' ')[0].replace('.w320p.', '.w321p.')
    expect(await refusal(await site.fetch(forged))).toMatchObject({ status: 403 })
  })
})

describe('nothing waits in line', () => {
  const count = (page, pattern) => page.requested.filter(url => pattern.test(url)).length

  it('the text engine, the fonts and the images follow the picture, before any script has run, and once', async () => {
    const page = await open()
    const instructions = [
      { type: 'font', value: 'bold 20px Lora' }, { type: 'fillText', text: 'Hi', x: 0, y: 40, id: 1 },
      { type: 'font', value: 'italic 20px Inter' }, { type: 'fillText', text: 'Hi', x: 40, y: 40 },
      { type: 'drawImage', src: '/red.png', x: 0, y: 0 },
    ]
    const releaseScripts = await holdBack(page, /\.js$/)
    const releasePicture = await holdBack(page, /canvas\.png/)
    await page.goto(site.url + pageWith({ instructions, props: { fetchpriority: 'high' } }), { waitUntil: 'commit' })
    await page.waitForFunction(() => document.readyState !== 'loading')
    expect(count(page, /woff2|red\.png/), 'requests for fonts and images').toBe(0)
    expect(await page.getAttribute('.nuxt-canvas img', 'fetchpriority')).toBe('high')
    releasePicture()
    await expect.poll(() => count(page, /woff2|red\.png/)).toBe(3)
    const scripts = await page.$$eval('link[rel=modulepreload]', links => links.map(link => link.href))
    await expect.poll(() => scripts.filter(url => !page.requested.includes(url))).toEqual([])

    const late = []
    page.on('request', request => request.resourceType() === 'script' && late.push(request.url()))
    releaseScripts()
    await painted(page)
    const lateCode = (await Promise.all(late.map(async url => (await fetch(url)).text()))).join()
    expect(count(page, /woff2|red\.png/), 'requests for fonts and images').toBe(3)
    expect(/FontFace|pointerleave/.test(lateCode), 'the late code has fonts or input').toBe(false)
    expect(page.complaints).toEqual([])
  })

  it('a lazy canvas, and one without text, have nothing fetched for them', async () => {
    for (const path of [scaled(photo, { loading: 'lazy' }), pageWith({ instructions: square('red') })]) {
      expect((await fetchPage(site, path)).html).not.toContain('media="nuxt-canvas"')
    }
  })

  it.each(['black', 'var(--ink)'])('a picture in %s that hydration overtakes stops downloading', async (color) => {
    const pictures = []
    const slow = await listen(async (request, response) => {
      if (!request.url.includes('canvas.png')) {
        const answer = await site.fetch(request.url)
        return response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.bytes())
      }
      pictures.push(response)
      const { bytes } = await download(request.url)
      response.writeHead(200, { 'content-type': 'image/png' }).write(bytes.subarray(0, 60))
    })
    onTestFinished(slow.stop)
    await visit(await open({ colorScheme: 'dark' }), slow.url + scaled({ instructions: square(color) }))
    await expect.poll(() => pictures.map(response => response.destroyed)).toEqual([true])
  })
})
