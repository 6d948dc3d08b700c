import { request } from 'node:http'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { listen, pageWith, startSite } from '../helpers/apps'
import { BLUE, decode, GREEN, inked, RED, solid } from '../helpers/pixels'
import { fetchPage, packedUrl, refusal, ROUTE, warningOf } from '../helpers/route'

const site = await startSite({ NUXT_CANVAS_LIMITS_TIMEOUT: '3000' })
afterAll(site.stop)

const probe = (props, init, on = site) =>
  on.fetch(`${ROUTE}?${new URLSearchParams({ drawing: 'probe', ...props })}`, init)
const rendersOf = async (id, on = site) => (await (await on.fetch('/api/state')).json()).cards[id] ?? []
const pageOf = query => fetchPage(site, `/probe?${new URLSearchParams(query)}`)
const cachingOf = response => response.headers.get('cache-control')

describe('a card sees', () => {
  it('finished plugins and the site\'s origin, but no route middleware and no cookies', async () => {
    await probe({ id: 'sees' }, { headers: { cookie: 'session=private' } })
    const [{ cookie, ...seen }] = await rendersOf('sees')
    expect(cookie).toBeFalsy()
    expect(seen).toMatchObject({ late: true, hadMiddleware: false, origin: site.url })
    // This site has no page at "/".
    expect(site.log()).not.toMatch(/router|no match/i)
  })

  it('a forged Host only in the request that forged it, and never beside a siteUrl', async () => {
    const forge = on => new Promise(resolve => request(`${on.url}${ROUTE}?drawing=probe&id=host`, {
      headers: { host: 'forged.invalid' },
    }, response => response.resume().on('end', resolve)).end())
    await forge(site)
    await probe({ id: 'host' })
    expect((await rendersOf('host')).map(({ origin }) => origin)).toEqual(['http://forged.invalid', site.url])
    const named = await startSite({ NUXT_CANVAS_SITE_URL: 'https://example.com' })
    onTestFinished(named.stop)
    await forge(named)
    expect((await rendersOf('host', named)).map(({ origin }) => origin)).toEqual(['https://example.com'])
  })

  it('a Date as a Date, and its text as text', async () => {
    await decode(await fetch((await pageOf({ id: 'dates', kind: 'dates' })).meta['og:image']))
    const text = '2026-12-24T10:00:00.000Z'
    expect((await rendersOf('dates'))[0].dates).toEqual([`Date ${text}`, `Date ${text}`, text])
    await probe({ id: 'day', date: '2026-12-24' })
    expect((await rendersOf('day'))[0].dates[0]).toBe('Date 2026-12-24T00:00:00.000Z')
    expect(await refusal(await probe({ date: '1/2/26' })))
      .toEqual({ status: 400, message: expect.stringContaining('"date" must be a date') })
  })

  it('nothing that cannot travel: that is refused by name', async () => {
    expect((await pageOf({ kind: 'map' })).meta['og:image']).toBeUndefined()
    expect(site.log()).toContain('The prop "data.inner.lookup" of the drawing "probe" is a Map')
  })
})

describe('a card that depends on its props alone', () => {
  it('is rendered once, whatever the format, the scale or the ETag', async () => {
    const props = { id: 'once', image: '/red.png' }
    const [first] = await Promise.all([probe(props), probe(props), probe({ ...props, scale: 2 })])
    expect((await probe(props, { headers: { 'if-none-match': first.headers.get('etag') } })).status).toBe(304)
    await decode(await site.fetch(`/api/canvas.webp?${new URLSearchParams({ drawing: 'probe', ...props })}`))
    expect(await rendersOf('once')).toHaveLength(1)
  })

  it('is not one whose data failed to load', async () => {
    for (const response of [await probe({ id: 'data', fault: 'data' }), await probe({ id: 'data', fault: 'data' })]) {
      expect(cachingOf(response)).toBe('no-store')
      expect(warningOf(response)).toBe('The card "probe" lacks data that failed to load')
    }
    expect(await rendersOf('data')).toHaveLength(2)
  })
})

it('a card that throws null is answered 500', async () => {
  expect((await probe({ fault: 'null' })).status).toBe(500)
})

describe('an image that gives its own size', async () => {
  const red = await solid('red').png().toBuffer()
  const seen = new Set()
  const host = await listen(({ url }, response) => {
    const isFirst = !seen.has(url)
    seen.add(url)
    if (url.startsWith('/hangs')) return
    if (isFirst) response.writeHead(503).end()
    else response.writeHead(200, { 'cache-control': 'max-age=31536000' }).end(red)
  })
  afterAll(host.stop)

  it('costs a card a warning when it fails once, and is there the next time', async () => {
    const image = `${host.url}/card.png`
    // The page takes the host's first answer, so the card's is made to fail too.
    const url = (await pageOf({ id: 'flaky', image })).meta['og:image']
    seen.delete('/card.png')
    const failed = await fetch(url)
    expect(cachingOf(failed)).toBe('no-store')
    expect(warningOf(failed)).toContain('503')
    expect((await decode(failed)).at(5, 5)).toEqual(BLUE)
    const whole = await decode(await fetch(url))
    expect([whole.at(5, 5), whole.at(25, 5)]).toEqual([RED, BLUE])
  })

  it('keeps a placeholder that was laid out without it from every cache, though it loads by then', async () => {
    const image = `${host.url}/page.png`
    const holed = await site.fetch((await pageOf({ image })).src)
    expect(cachingOf(holed)).toBe('no-store')
    expect(warningOf(holed)).toContain('its size was not known')
    expect((await decode(await site.fetch((await pageOf({ image })).src))).at(25, 5)).toEqual(BLUE)
  })

  it('gives a card in HTML its new size when it has changed', async () => {
    let width
    const changing = await listen(async (_, response) => response.writeHead(200, { 'cache-control': 'no-store' })
      .end(await solid('red').resize(width, 20).png().toBuffer()))
    onTestFinished(changing.stop)
    for (width of [20, 60, 60, 40]) {
      const { at } = await decode(await site.fetch(`${ROUTE}?drawing=holding&how=${changing.url}/a.png`))
      expect(at(33 + width - 5, 30), `within ${width} px`).toEqual(RED)
      expect(at(33 + width + 5, 30), `beyond ${width} px`).toEqual(BLUE)
    }
  })

  it('may come from a route of the site', async () => {
    const { src, meta } = await pageOf({ id: 'route', image: '/generated.svg' })
    for (const url of [src, meta['og:image']]) {
      const picture = await decode(await site.fetch(url))
      expect([picture.at(5, 5), picture.at(25, 5)]).toEqual([GREEN, BLUE])
    }
  })

  it('is left out of a card when its host hangs', async () => {
    const response = await probe({ image: `${host.url}/hangs-card.png` })
    expect(warningOf(response)).toContain('timeout')
    expect((await decode(response)).at(5, 5)).toEqual(BLUE)
  })

  it('does not hold a page when its host hangs', async () => {
    // A page that waited for the timeout would outlast this test.
    const patient = await startSite({ NUXT_CANVAS_LIMITS_TIMEOUT: '600000' })
    onTestFinished(patient.stop)
    expect((await fetchPage(patient, `/probe?image=${host.url}/hangs-page.png`)).src).toContain(ROUTE)
  })
})

describe('what one request may send', () => {
  const list = (length, item) => Array.from({ length }, () => item)
  const nested = depth => depth ? { inner: nested(depth - 1) } : {}

  it.each([
    ['post', { tags: list(20_000, 'tag') }, 413, 'maxCardItems'],
    ['post', { tags: list(3000, 'tag') }, 413, 'maxCardItems'],
    ['post', { tags: list(2000, 'tag') }, 422, 'maxLayoutTime'],
    ['article', { title: 'a '.repeat(300_000) }, 422, 'maxLayoutTime'],
    ['article', { title: 'a'.repeat(1_100_000) }, 413, 'maxPropsBytes'],
    ['card', { title: 'a'.repeat(1_100_000) }, 413, 'maxPropsBytes'],
    ['probe', { data: nested(100) }, 413, 'nested'],
  ])('is refused past a limit, in case %#', async (drawing, props, status, limit) => {
    expect(await refusal(await site.fetch(packedUrl({ drawing, props }))))
      .toEqual({ status, message: expect.stringContaining(limit) })
  })

  it.each([
    ['words', 'Words that go on and on '.repeat(1250)],
    ['one word', 'a'.repeat(30_000)],
    ['Japanese', '日本語'.repeat(3400)],
  ])('may be a title of 30 KB in %s', async (_, title) => {
    expect(inked(await decode(await site.fetch(packedUrl({ drawing: 'article', props: { title } })))))
      .toBeGreaterThan(9000)
  })

  it('costs a page that is past a limit its pictures alone', async () => {
    const share = { drawing: 'post', props: { tags: list(9000, '') } }
    const { meta, html } = await fetchPage(site, pageWith({ share }))
    expect(html).toContain('After the canvas')
    expect(meta['og:image']).toBeUndefined()
    expect(site.log()).toMatch(/no share image.*maxCardItems/)
  })
})

it('a page under noScripts has its placeholder, and preloads nothing', async () => {
  const drawing = { instructions: [{ type: 'fillText', text: 'Still', x: 0, y: 20 }] }
  const { html, src } = await fetchPage(site, pageWith(drawing, 'still'))
  expect(src).toContain(ROUTE)
  expect(html).not.toMatch(/rel="(?:module)?preload"|\.js"/)
  expect((await fetchPage(site, pageWith(drawing))).html).toMatch(/rel="preload" as="font"/)
})
