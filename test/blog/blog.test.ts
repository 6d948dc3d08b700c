import { globSync, readFileSync } from 'node:fs'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { build, ROOT, serveFiles, start } from '../helpers/apps'
import { handOver, useBrowser } from '../helpers/browser'
import { decode, difference, inked, save } from '../helpers/pixels'
import { fetchPage, ROUTE, warningOf } from '../helpers/route'

const { output } = await build('test/blog')
const site = await start(output, {}, [], '/')
afterAll(site.stop)
const open = useBrowser()

const MESSAGES = {
  en: { blog: 'Field notes', read: 'Read the post' },
  de: { blog: 'Feldnotizen', read: 'Beitrag lesen' },
}
const POSTS = [
  ['en', 'ridge', 'A morning on the ridge', 'March 1, 2026'],
  ['de', 'ridge', 'Ein Morgen auf dem Grat', '1. März 2026'],
  ['en', 'maps', 'Q&A on paper maps, and why 100% of us still carry one', 'May 17, 2026'],
  ['de', 'maps', 'Fragen zu Wanderkarten, und warum wir alle noch eine dabeihaben', '17. Mai 2026'],
  ['en', 'huts', 'Huts', 'October 9, 2026'],
  ['de', 'huts', 'Hütten', '9. Oktober 2026'],
].map(([language, slug, title, day]) => ({ language, slug, title, day }))

let visitors = 0
/** Each is a new visitor to nuxt-security's rate limiter. */
const asNewVisitor = () => ({ headers: { 'x-forwarded-for': `2001:db8::${++visitors}` } })
const draw = (props, on = site) => on.fetch(`${ROUTE}?${new URLSearchParams(props)}`, asNewVisitor())
const expectedFor = async ({ language, title, day }) =>
  decode(await draw({ drawing: 'expected', title, day, ...MESSAGES[language] }))

async function expectOwnPictures(host, path, post, name) {
  const { src, meta } = await fetchPage(host, path, asNewVisitor())
  const { pathname, search } = new URL(meta['og:image'])
  const expected = await expectedFor(post)
  expect(inked(expected)).toBeGreaterThan(5000)
  for (const [kind, url] of [['share', pathname + search], ['placeholder', src]]) {
    const response = await fetch(host.url + url, asNewVisitor())
    const picture = await decode(response)
    const label = `${name}-${post.language}-${post.slug}`
    if (process.env.SCREENSHOTS) await save(process.env.SCREENSHOTS, label, { [kind]: picture })
    expect(response.headers.get('x-canvas-warning'), kind).toBeNull()
    expect(difference(picture, expected), kind).toBe(0)
  }
  expect(meta['og:image:alt']).toBe(post.title)
}

async function expectCardFromConfig(host) {
  const { meta } = await fetchPage(host, '/de/notes/huts', asNewVisitor())
  const { pathname, search } = new URL(meta['og:image'])
  const expected = await decode(await draw({ drawing: 'article', title: 'Hütten', description: 'Früh buchen.' }))
  const picture = await decode(await fetch(host.url + pathname + search, asNewVisitor()))
  expect(difference(picture, expected)).toBeLessThan(0.01)
}

const pathOf = ({ language, slug }) => `${language === 'en' ? '' : `/${language}`}/posts/${slug}`

describe('served', () => {
  it.each(POSTS)('$slug has its own title and language in $language', post =>
    expectOwnPictures(site, pathOf(post), post, 'served'))

  it('gives a page that makes no call the card of canvas.ogImage', () => expectCardFromConfig(site))

  it('hands over unseen, under the Content Security Policy', async () => {
    const page = await open({ viewport: { width: 1300, height: 700 }, locale: 'de' })
    const { changed } = await handOver(page, `${site.url}/de/posts/maps`)
    expect(changed).toBeLessThanOrEqual(0.1)
    expect(page.complaints).toEqual([])
  })

  it('takes a card\'s language from a parameter, and never from the visitor', async () => {
    const props = { drawing: 'lookup', path: '/posts/huts' }
    const [english, german] = await Promise.all(POSTS.slice(-2).map(expectedFor))
    expect(difference(await decode(await draw({ ...props, locale: 'de' })), german)).toBe(0)
    expect(difference(await decode(await draw({ ...props, locale: 'tlh' })), english)).toBe(0)
    const headers = { 'accept-language': 'de', 'cookie': 'i18n_redirected=de' }
    const response = await site.fetch(`${ROUTE}?${new URLSearchParams(props)}`, { headers })
    expect(difference(await decode(response), english)).toBe(0)
  })

  it('names a key that has no message', async () => {
    const response = await draw({ drawing: 'phrase', message: 'blog.gone', locale: 'de' })
    expect(warningOf(response)).toBe('The language "de" has no message for "blog.gone"')
  })

  it('warns of messages that have failed to load, and lets nobody keep that picture', async () => {
    const failing = await start(output, { MESSAGES_DOWN: '1' }, [], '/')
    onTestFinished(failing.stop)
    const props = { drawing: 'phrase', message: 'blog', locale: 'fr' }
    const [whole, lacking] = [await draw(props), await draw(props, failing)]
    expect(warningOf(whole)).toBe('')
    expect(whole.headers.get('cache-control')).not.toBe('no-store')
    expect(warningOf(lacking)).toBe('The card "phrase" lacks the messages of the language "fr"')
    expect(lacking.headers.get('cache-control')).toBe('no-store')
  })

  it('counts a card once, against whoever asked for it', async () => {
    const statusesFor = async (count, asWhom) => {
      const statuses = []
      while (statuses.length < count) {
        const url = `${ROUTE}?drawing=lookup&path=/posts/huts&scale=0.05`
        statuses.push((await site.fetch(url, asWhom())).status)
      }
      return statuses
    }
    // The limit is 150, after a first request that starts the count.
    expect(new Set(await statusesFor(165, asNewVisitor))).toEqual(new Set([200]))
    const one = asNewVisitor()
    expect((await statusesFor(152, () => one)).indexOf(429)).toBe(151)
  })

  it('draws with the files that @nuxt/fonts found, and logs nothing', () => {
    const lora = readFileSync(`${ROOT}/node_modules/@fontsource/lora/files/lora-latin-700-normal.woff2`)
    expect(globSync(`${output}/server/canvas/fonts/*`).some(file => readFileSync(file).equals(lora))).toBe(true)
    expect(site.log()).not.toMatch(/nuxt-canvas|router/i)
  })
})

it('generated, each post has its own title and language', async () => {
  const generated = await build('test/blog', {
    name: 'blog-static',
    command: 'generate',
    env: { SITE_URL: 'https://example.com' },
  })
  const files = await serveFiles(`${generated.output}/public`)
  onTestFinished(files.stop)
  for (const post of POSTS) await expectOwnPictures(files, pathOf(post), post, 'generated')
  await expectCardFromConfig(files)
  expect(generated.log).not.toMatch(/\[nuxt-canvas\](?! Pictures)/)
}, 600_000)

it('with a prefix on every path and a redirect for any other, cards are still drawn', async () => {
  const built = await build('test/blog', { name: 'blog-prefixed', env: { ALL_PREFIXED: '1' } })
  const prefixed = await start(built.output, {}, [], '/en')
  onTestFinished(prefixed.stop)
  for (const post of POSTS) await expectOwnPictures(prefixed, `/${post.language}/posts/${post.slug}`, post, 'prefixed')
  expect(prefixed.log()).not.toMatch(/nuxt-canvas|router/i)
}, 600_000)
