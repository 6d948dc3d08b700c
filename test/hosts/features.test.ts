import { cpSync, globSync, rmSync } from 'node:fs'
import { get } from 'node:http'
import { text } from 'node:stream/consumers'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { build, start } from '../helpers/apps'
import { handOver, useBrowser } from '../helpers/browser'
import { BLUE, decode, inked, RED } from '../helpers/pixels'
import { fetchPage, readPage, refusal, ROUTE } from '../helpers/route'

const { output, log } = await build('test/fixtures/features')
const site = await start(output, {}, [], '/strict')
afterAll(site.stop)
const open = useBrowser()
const asCrawler = { redirect: 'manual', headers: { 'user-agent': 'Twitterbot/1.0' } }

describe('a drawing that throws', () => {
  it('leaves its page without pictures, and the log says why', async () => {
    for (const init of [asCrawler, {}]) {
      const { html, src, meta } = await fetchPage(site, '/faulty', init)
      expect(html).toContain('The page itself')
      expect(src).toBeUndefined()
      expect(meta['og:image']).toBeUndefined()
    }
    expect(site.log()).toMatch(/no share image.*reading 'title'/)
    expect(site.log()).toMatch(/no placeholder.*innerWidth/)
  })

  it('lets its page redirect, or show its own error', async () => {
    const statuses = ['redirect', 'fail'].map(
      async then => (await site.fetch(`/faulty?then=${then}`, asCrawler)).status,
    )
    expect(await Promise.all(statuses)).toEqual([302, 404])
  })
})

describe('a streamed page', () => {
  it('is still streamed to browsers', async () => {
    const { src, meta } = await fetchPage(site, '/')
    expect(src).toContain(ROUTE)
    expect(meta['og:image']).toBeUndefined()
  })

  it.each([['light', RED], ['dark', BLUE]])('shows its canvas in the theme %s', async (value, color) => {
    const page = await open()
    await page.context().addCookies([{ name: 'canvas-theme', value, url: site.url }])
    const { before, changed } = await handOver(page, site.url)
    expect(before.at(5, 5)).toEqual(color)
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(page.complaints).toEqual([])
  })

  it.each([
    'WhatsApp/2.23.20.0 A',
    'Mozilla/5.0 (compatible; Bluesky Cardyb/1.1; +mailto:support@bsky.app)',
    'Mozilla/5.0 (Windows NT 6.1; WOW64) SkypeUriPreview Preview/0.5',
    'http.rb/5.1.1 (Mastodon/4.2.0; +https://example.com/)',
  ])('has its share image in the head for %s', async (agent) => {
    const { html } = await fetchPage(site, '/', { headers: { 'user-agent': agent } })
    const { meta } = readPage(html.split('</head>')[0])
    expect(inked(await decode(await fetch(meta['og:image'])))).toBeGreaterThan(1000)
  })
})

describe('what the site configures', () => {
  it('keeps cache and proxy rules from the route, in each format', async () => {
    for (const path of [ROUTE, ROUTE, '/api/canvas.jpg', '/api/canvas.webp', '/api/canvas.webp']) {
      expect((await decode(await site.fetch(`${path}?width=7`))).width).toBe(7)
    }
    expect((await site.fetch('/api/other')).status).toBe(502)
  })

  it('gives a cached island each visitor\'s own origin', async () => {
    for (const host of ['one.example', 'two.example']) {
      const html = await text(
        await new Promise(resolve => get(`${site.url}/en/island`, { headers: { host } }, resolve)),
      )
      expect(new URL(readPage(html).meta['og:image']).host).toBe(host)
      expect(html).not.toMatch(/nuxt-canvas\.invalid|localhost/)
    }
  })

  it('is warned of where robots.txt hides the route', () => {
    expect(log).toMatch(/robots\.txt keeps Twitterbot .* "Allow: \/api\/canvas\.png"/)
  })

  it('may forbid style attributes', async () => {
    const page = await open({ javaScriptEnabled: false })
    await page.goto(`${site.url}/strict`)
    const boxes = await Promise.all((await page.locator('img').all()).map(image => image.boundingBox()))
    expect(boxes.map(({ width, height }) => [width, height])).toEqual([[200, 50], [884, 221], [200, 50]])
    const live = await open()
    expect((await handOver(live, `${site.url}/strict`)).changed).toBe(0)
    expect(live.complaints).toEqual([])
  })
})

it('a build that lacks its binary still serves pages, and names the package that it needs', async () => {
  const moved = `${output}-moved`
  cpSync(output, moved, { recursive: true, verbatimSymlinks: true })
  for (const file of globSync(`${moved}/**/skia.*.node`)) rmSync(file)
  const broken = await start(moved, {}, [], '/strict')
  onTestFinished(broken.stop)
  const needed = new RegExp(`needs the package @napi-rs/canvas-${process.platform}-${process.arch}`)
  expect((await broken.fetch('/long')).status).toBe(200)
  expect(await refusal(await broken.fetch(ROUTE))).toEqual({ status: 501, message: expect.stringMatching(needed) })
  expect(broken.log()).toMatch(needed)
  expect(broken.log()).not.toMatch(/npm has a bug|cannot start a rendering process/)
})
