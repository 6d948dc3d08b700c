import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { useBrowser, visit } from '../helpers/browser'
import { BLUE, decode, difference, GREEN, RED, WHITE } from '../helpers/pixels'
import { fetchPage, longList, refusal, ROUTE, square } from '../helpers/route'

const site = await startSite()
const signedOnly = await startSite({ NUXT_CANVAS_SIGNED_ONLY: true })
afterAll(() => Promise.all([site.stop(), signedOnly.stop()]))
const open = useBrowser()

const { color } = await (await site.fetch('/api/color')).json()
const ask = (path, body, on = site) =>
  on.fetch(path, { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': 'application/json' } })
const cardOf = async title => decode(await site.fetch(`${ROUTE}?${new URLSearchParams({ drawing: 'post', title })}`))

/** How far a page's image is from the card with a title, or why there is none yet. */
const gapTo = async (page, title) => page.$eval('img', image => image.src).then(fetch).then(decode)
  .then(async picture => difference(picture, await cardOf(title)), String)

describe('useCanvasPicture()', () => {
  async function imageOn(options = {}) {
    const { html } = await fetchPage(site, `/picture?title=One&options=${encodeURIComponent(JSON.stringify(options))}`)
    const attributes = [.../<img id[^>]*>/.exec(html)[0].matchAll(/([\w-]+)="([^"]*)"/g)]
    return { html, ...Object.fromEntries(attributes.map(([, name, value]) => [name, value])) }
  }

  it('is in the HTML and the head, with data that nobody awaited, as a URL that is cached for good', async () => {
    const { html, src, width, height, 'data-type': type } = await imageOn()
    const response = await fetch(src)
    expect(html).toContain(JSON.stringify({ image: src }))
    expect({ width, height, type }).toEqual({ width: '400', height: '200', type: response.headers.get('content-type') })
    expect(response.headers.get('cache-control')).toContain('immutable')
    expect(difference(await decode(response), await cardOf(`One ${color}`))).toBeLessThan(1)
  })

  it('takes a scale, a format and a theme', async () => {
    const options = { drawing: 'plain', props: { act: 'theme' }, scale: 0.5, format: 'webp', theme: 'dark' }
    const { src, width, 'data-type': type } = await imageOn(options)
    const picture = await decode(await fetch(src))
    expect({ width, type }).toEqual({ width: '100', type: 'image/webp' })
    expect(picture.width).toBe(100)
    expect(picture.at(4, 4)[2]).toBeGreaterThan(240)
  })

  it.each([
    [{ drawing: 'none' }, 'no drawing named "none"'],
    [{ theme: 'sepia' }, 'The theme "sepia" is not in canvas.themes'],
    [{ scale: -1 }, 'must be more than 0'],
  ])('has no URL for %o, and the log says why', async (options, cause) => {
    expect((await imageOn(options)).src).toBe(undefined)
    expect(site.log()).toMatch(new RegExp(`There is no URL.*${cause}`))
  })

  it('hydrates with no further request, and has a signed URL after navigation in the app', async () => {
    const page = await visit(await open(), `${signedOnly.url}/picture?title=One`)
    const pagesAskedFor = () => page.requested.filter(url => url.includes('/picture?'))
    expect(pagesAskedFor()).toHaveLength(1)
    await page.evaluate(() => useNuxtApp().$router.push('/lab'))
    await page.evaluate(() => useNuxtApp().$router.push('/picture?title=Two'))
    await expect.poll(() => gapTo(page, `Two ${color}`)).toBeLessThan(0.1)
    await page.evaluate(() => useNuxtApp().$router.push('/picture?title=Three'))
    await expect.poll(() => gapTo(page, `Three ${color}`)).toBeLessThan(0.1)
    expect(page.complaints.filter(text => !text.includes('403'))).toEqual([])
  })

  it('follows options that change in the browser, where the route is public', async () => {
    const page = await visit(await open(), `${site.url}/picture?title=One`)
    await page.locator('input').pressSequentially('Q&A #1 ü')
    await expect.poll(() => gapTo(page, 'Q&A #1 ü')).toBeLessThan(0.1)
    expect(await page.getAttribute('img', 'width')).toBe('400')
    expect(page.requested.filter(url => url.includes('/picture?'))).toHaveLength(2)
    expect(page.complaints).toEqual([])
  })
})

describe('getCanvasPictureUrl()', () => {
  it.each([
    ['a drawing', { drawing: 'card', props: { bars: [200] } }, RED],
    ['a card', { drawing: 'post', props: { dark: false } }, RED],
    ['a sketch', { drawing: 'plain', props: { color: 'green' } }, GREEN],
    ['a list', { instructions: square('var(--ink)'), theme: 'dark' }, BLUE],
    ['a list that no URL holds', { instructions: longList('green'), width: 300, height: 150, format: 'png' }, GREEN],
  ])('signs %s', async (_, options, expected) => {
    const url = await (await ask('/api/url', { format: 'png', ...options }, signedOnly)).text()
    expect(url.length).toBeLessThanOrEqual(2048)
    expect((await decode(await fetch(url))).at(2, 2)).toEqual(expected)
  })

  it.each([
    [{ drawing: 'none' }, 404],
    [{ drawing: 'card', props: { size: 'large' } }, 400],
    [{ drawing: 'card', props: { title: 'x'.repeat(2 ** 20) } }, 413],
    [{ instructions: [{ type: 'fillrect' }] }, 400],
    [{ drawing: 'card', width: 0 }, 400],
  ])('throws for what cannot be drawn (%#)', async (options, status) => {
    expect((await refusal(await ask('/api/url', options))).status).toBe(status)
  })
})

it.each([
  ['card', { bars: [200] }, 1200, RED],
  ['post', { dark: false }, 800, RED],
  ['holding', {}, 400, WHITE],
  ['plain', { color: 'blue' }, 400, BLUE],
])('renderCanvas() draws the named drawing "%s"', async (drawing, props, width, expected) => {
  const picture = await decode(await ask('/api/render', { drawing: { drawing, props }, options: { scale: 2 } }))
  expect(picture.width).toBe(width)
  expect(picture.at(2, 2)).toEqual(expected)
})

describe('the share image of a route rule', () => {
  const metaOf = async how => (await fetchPage(site, `/ruled/${how}`, { redirect: 'manual' })).meta

  /** Of the title and the description that the drawing was given. */
  async function lengthsOn(how) {
    const picture = await decode(await fetch((await metaOf(how))['og:image']))
    const isInk = ([red, , , alpha]) => alpha > 128 && red < 128
    return [0, 1].map(y => Array.from({ length: 100 }, (_, x) => picture.at(x, y)).filter(isInk).length)
  }

  it('has the page\'s own title and description, however late they were set', async () => {
    expect(await lengthsOn('plain')).toEqual(['A title'.length, 'Two & more'.length])
    const { html, meta } = await fetchPage(site, '/ruled/plain')
    expect(html).toContain('<title>A title | The site</title>')
    expect(meta['og:image:alt']).toBe('A title')
    expect(meta['twitter:image']).toBe(meta['og:image'])
  })

  it('has the template\'s title for a page without one', async () => {
    expect(await lengthsOn('untitled')).toEqual(['The site'.length, 0])
  })

  it('takes more from a closer rule, whose props win', async () => {
    expect(await lengthsOn('fixed')).toEqual(['Fixed'.length, 'Two & more'.length])
    expect((await metaOf('fixed'))['og:image:type']).toBe('image/jpeg')
  })

  it('gives way to the page\'s own call, and to its own tags', async () => {
    expect((await decode(await fetch((await metaOf('call'))['og:image']))).at(5, 5)).toEqual(RED)
    const tagged = await metaOf('tag')
    expect(tagged['og:image']).toBe('https://example.com/own.png')
    expect(Object.keys(tagged).filter(name => /image/.test(name))).toEqual(['og:image'])
    expect(await metaOf('x')).toMatchObject({
      'og:image': expect.stringContaining(ROUTE),
      'twitter:image': 'https://example.com/x.png',
      'twitter:card': 'summary',
    })
  })

  it.each(['off', 'status', 'error', 'redirect'])('is not on the page "%s"', async (how) => {
    const { html } = await fetchPage(site, `/ruled/${how}`, { redirect: 'manual', headers: { accept: 'text/html' } })
    expect(html).toContain('<html')
    expect(html).not.toContain('og:image')
  })
})

it('useCanvasOgImage() keeps the last call of each key, the one without first', async () => {
  const { html, meta } = await fetchPage(site, '/ruled/keys')
  const tags = [...html.matchAll(/<meta property="(og:image[^"]*)" content="([^"]*)"/g)]
  const ofOne = ['og:image', 'og:image:width', 'og:image:height', 'og:image:type']
  expect(tags.map(([, name]) => name)).toEqual([...ofOne, ...ofOne])
  expect([tags[1][2], tags[5][2]]).toEqual(['20', '10'])
  const colorAt = async url => (await decode(await fetch(url))).at(5, 5)
  expect(await Promise.all([tags[0][2], tags[4][2], meta['twitter:image']].map(colorAt))).toEqual([WHITE, BLUE, GREEN])
  expect(meta['twitter:image:alt']).toBe('For X')
})
