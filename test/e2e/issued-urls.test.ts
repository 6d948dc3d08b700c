import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { pageWith, startSite } from '../helpers/apps'
import { BLUE, decode, difference, GREEN, RED } from '../helpers/pixels'
import { fetchPage, longList, post, readPage, refusal, ROUTE, square } from '../helpers/route'
import { expectSamplesToOpen } from '../helpers/samples'

const site = await startSite({ NUXT_CANVAS_SECRET: 'old' })
afterAll(site.stop)

async function another(env) {
  const instance = await startSite({ NUXT_CANVAS_SECRET: 'old', ...env })
  onTestFinished(instance.stop)
  return instance
}
const color = async (instance, url) => (await decode(await instance.fetch(url))).at(5, 5)
const rendersOf = async (instance, path) =>
  (await (await instance.fetch('/api/state')).json()).caseReads[path.split('/').at(-1)] ?? 0

describe('a short list', () => {
  it('travels in an immutable URL that holds nothing but the drawing', async () => {
    const { src } = await fetchPage(site, pageWith({ instructions: square('red') }))
    const annotated = await fetchPage(site, pageWith({
      instructions: square('red').map(instruction => ({ ...instruction, id: 7, email: 'private' })),
    }))
    const response = await site.fetch(src)
    expect(annotated.src).toBe(src)
    expect(response.headers.get('cache-control')).toBe('public, max-age=31536000, immutable')
  })

  it('is not immutable under another revision', async () => {
    const { src } = await fetchPage(site, pageWith({ instructions: square('red') }))
    const response = await site.fetch(src.replace(/\.\w+(\.[\w-]+)$/, '.older$1'))
    expect(response.status).toBe(200)
    expect(response.headers.get('cache-control')).toBe('public, max-age=0, must-revalidate')
  })

  it('outlives its secret, but not under signedOnly, where secrets rotate instead', async () => {
    const { src } = await fetchPage(site, pageWith({ instructions: square('red') }))
    expect(await color(await another({ NUXT_CANVAS_SECRET: 'new' }), src)).toEqual(RED)
    const strict = await another({ NUXT_CANVAS_SECRET: 'new, old', NUXT_CANVAS_SIGNED_ONLY: 'true' })
    const reissued = (await fetchPage(strict, pageWith({ instructions: square('red') }))).src
    expect(await color(strict, src)).toEqual(RED)
    expect(await color(strict, reissued)).toEqual(RED)
    expect(reissued).not.toBe(src)
    const unsigned = [post(strict, []), ...[
      ROUTE, `${ROUTE}?drawing=card`, `${ROUTE}?relay=x`, src.replace('.1000.', '.4000.'), `${src}&quality=3`,
    ].map(url => strict.fetch(url))]
    for (const response of await Promise.all(unsigned)) {
      expect(await refusal(response)).toEqual({ status: 403, message: expect.stringContaining('signedOnly') })
    }
  })
})

describe('a long list', () => {
  it.each(['case', 'swr'])('works on an instance that never served the %s page, for one render', async (section) => {
    const path = pageWith({ instructions: longList('blue') }, section)
    const { src, srcset } = await fetchPage(site, `${path}?q=a%20b%26%C3%A9`)
    const second = await another()
    const urls = [src, srcset[1].split(' ')[0]]
    expect(src.length).toBeLessThan(200)
    expect(await Promise.all([...urls, ...urls].map(url => color(second, url)))).toEqual([BLUE, BLUE, BLUE, BLUE])
    expect(await rendersOf(second, path)).toBe(1)
  })

  it('is found again behind a page that is cached while the list is not', async () => {
    const forgetful = await another({ NUXT_CANVAS_LIMITS_MAX_CACHE_BYTES: '0' })
    const { src } = await fetchPage(forgetful, pageWith({ instructions: longList('green') }, 'swr'))
    expect(await color(forgetful, src)).toEqual(GREEN)
    // The list is gone again at once, but its page is not rendered for it twice.
    expect((await forgetful.fetch(src)).status).toBe(404)
  })

  it('is sought without cookies, and asking again does not render the page again', async () => {
    const path = pageWith({ instructions: longList('black'), personal: true })
    const headers = { cookie: 'color=red' }
    const { src } = await fetchPage(site, path, { headers })
    const second = await another()
    expect(await color(site, src)).toEqual(RED)
    for (let tries = 0; tries < 5; tries++) {
      expect((await second.fetch(`${src}&try=${tries}`, { headers })).status).toBe(404)
    }
    expect(await rendersOf(second, path)).toBe(1)
  })

  it('cannot recurse through a page that asks for its own picture', async () => {
    const path = pageWith({ instructions: longList('red'), fetchesPicture: true })
    const { src } = await fetchPage(site, path)
    const second = await another()
    await second.fetch(`/api/state?picture=${encodeURIComponent(src)}`)
    expect(await color(second, src)).toEqual(RED)
    expect(await rendersOf(second, path)).toBe(1)
  })

  it('keeps its page\'s query from whoever reads the URL, and is found again by it', async () => {
    const path = pageWith({ instructions: longList('black'), byQuery: true })
    const second = await another({ NUXT_CANVAS_SECRET: 'new, old' })
    for (const [name, expected, length] of [['red', RED, 20], ['green', GREEN, 1000]]) {
      const { src } = await fetchPage(site, `${path}?token=${'secret'.repeat(length)}&color=${name}`)
      const content = Buffer.from(src.split('.')[2].slice(1), 'base64url').toString('latin1')
      expect(src + content).not.toMatch(/secret|token|color/)
      expect(await color(second, src)).toEqual(expected)
    }
  })

  it('needs its signature', async () => {
    const path = pageWith({ instructions: longList('#123') })
    const stranger = await another({ NUXT_CANVAS_SECRET: 'new' })
    expect((await stranger.fetch((await fetchPage(site, path)).src)).status).toBe(403)
    expect(await rendersOf(stranger, path)).toBe(0)
  })
})

describe('share images', () => {
  const withHost = (path, host) => new Promise(resolve =>
    request(site.url + path, { headers: { host } }, response => resolve(text(response).then(readPage))).end())

  it('set every tag, from data that arrives after the call', async () => {
    const { meta } = await fetchPage(site, '/share')
    expect(meta).toMatchObject({
      'og:image': expect.stringContaining(`${site.url}/api/canvas.jpg?c=`),
      'og:image:width': '600',
      'og:image:height': '200',
      'og:image:type': 'image/jpeg',
      'og:image:alt': 'About green',
      'twitter:card': 'summary_large_image',
      'twitter:image': meta['og:image'],
      'twitter:image:alt': 'About green',
    })
    expect(difference(
      await decode(await fetch(meta['og:image'])),
      await decode(await site.fetch('/api/canvas.jpg?drawing=card&title=green')),
    )).toBe(0)
  })

  it('carry any title', async () => {
    const title = '100% "sure" #1 a/b & <c> \'d\' ?e=%20 🎉'
    const { meta } = await fetchPage(site, pageWith({ share: { drawing: 'card', props: { title }, alt: title } }))
    const [issued, spelled, cut] = await Promise.all([
      meta['og:image'], ...[title, '100'].map(title => `${ROUTE}?${new URLSearchParams({ drawing: 'card', title })}`),
    ].map(url => site.fetch(url).then(decode)))
    expect(meta['og:image:alt']).toBe(title)
    expect(difference(issued, spelled), 'issued against spelled out').toBe(0)
    expect(difference(issued, cut), 'issued against cut short').toBeGreaterThan(1)
  })

  it.each(['%s %separator %pageTitle', 'Q&amp;A &lt; &#65; &copy'])('keep the alt %s as it is typed', async (alt) => {
    const { meta } = await fetchPage(site, pageWith({ share: { drawing: 'card', alt } }))
    expect(meta).toMatchObject({ 'og:image:alt': alt, 'twitter:image:alt': alt })
  })

  it('come before a page\'s styles, and still give way to a later useSeoMeta()', async () => {
    const { html } = await fetchPage(site, pageWith({ share: { drawing: 'card' }, css: 'p{color:red}'.repeat(5000) }))
    expect(Object.keys(readPage(html.slice(0, 3000)).meta)).toEqual(
      expect.arrayContaining(['og:image', 'og:image:width', 'twitter:card', 'twitter:image']),
    )
    expect((await fetchPage(site, '/probe?later=/own.png')).meta['og:image']).toBe('/own.png')
  })

  it('fit in 2,048 characters at every length of list and of path', async () => {
    const host = `${'a'.repeat(60)}.${'b'.repeat(60)}.example`
    for (const length of [300, 340, 380, 420, 460, 6000]) {
      const { meta } = await withHost(
        `${pageWith({ share: { instructions: longList('red').slice(-length) } })}?${'x'.repeat(length / 2)}`, host,
      )
      expect(meta['og:image'].length).toBeLessThanOrEqual(2048)
      expect(await decode(await site.fetch(meta['og:image'].replace(`http://${host}`, ''))))
        .toMatchObject({ width: 1200, height: 630 })
    }
  })

  it('keep a forged Host to the request that forged it, also on a cached page', async () => {
    const path = pageWith({
      instructions: [{ type: 'drawImage', src: '/generated.svg', x: 0, y: 0 }],
      props: { ogImage: true, alt: 'Green' },
    }, 'swr')
    const forged = (await withHost(path, 'forged.invalid')).meta['og:image']
    const { meta } = await fetchPage(site, path)
    expect(meta['og:image']).toEqual(forged.replace('http://forged.invalid', site.url))
    expect(meta['og:image:alt']).toBe('Green')
    expect(await rendersOf(site, path)).toBe(1)
    expect(await color(site, meta['og:image'])).toEqual(GREEN)
  })

  it('use siteUrl over any Host', async () => {
    const { meta } = await fetchPage(await another({ NUXT_CANVAS_SITE_URL: 'https://example.com/' }), '/share')
    expect(meta['og:image']).toMatch(/^https:\/\/example\.com\/api\/canvas\.jpg\?c=/)
  })
})

describe('what a release issued opens in this one', () => {
  it.each([1, 2, 3])('version %i', async (version) => {
    await expectSamplesToOpen(version, another)
  })
})
