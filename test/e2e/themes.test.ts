import { afterAll, expect, it } from 'vitest'
import { pageWith, startSite } from '../helpers/apps'
import { bitmap, handOver, useBrowser, visit } from '../helpers/browser'
import { BLACK, BLUE, decode, GREEN, RED } from '../helpers/pixels'
import { fetchPage, longList, post, refusal, square } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()
const themed = { width: 40, height: 20, instructions: square('var(--ink)') }

const PAGES = {
  shapes: '/theme',
  cached: pageWith(themed, 'swr'),
  inline: pageWith({ ...themed, props: { placeholder: 'inline' } }),
}
const VISITORS = [
  ['light', undefined, RED], ['dark', undefined, BLUE], ['dark', 'light', RED], ['light', 'forest', GREEN],
  ['dark', 'gone', BLUE],
]

it.each(
  Object.keys(PAGES).flatMap(kind => VISITORS.map(visitor => [kind, ...visitor])),
)('a %s page on a %s system with the cookie %s starts in its theme', async (kind, colorScheme, cookie, color) => {
  const page = await open({ colorScheme })
  if (cookie) await page.context().addCookies([{ name: 'canvas-theme', value: cookie, url: site.url }])
  const { before, changed } = await handOver(page, site.url + PAGES[kind])
  expect(before.at(5, 5)).toEqual(color)
  expect(changed, '% of pixels changed by the hand-over').toBe(0)
  expect(page.complaints).toEqual([])
})

it('needs no script for the cookie or the system\'s preference, and lets a CDN keep the page', async () => {
  const response = await site.fetch('/theme', { headers: { cookie: 'a=b; canvas-theme=forest' } })
  expect(response.headers.get('vary')).toBeNull()
  const chosen = await decode(await site.fetch((await fetchPage(site, '/theme', {
    headers: { cookie: 'canvas-theme=forest' },
  })).src))
  expect([chosen.at(5, 5), chosen.at(25, 5)]).toEqual([GREEN, BLACK])
  const page = await open({ colorScheme: 'dark', javaScriptEnabled: false })
  await page.goto(`${site.url}/theme`)
  expect((await decode(await page.screenshot())).at(5, 5)).toEqual(BLUE)
})

it('corrects a page that a CDN kept from a visitor with another theme', async () => {
  const { html } = await fetchPage(site, '/theme', { headers: { cookie: 'canvas-theme=forest' } })
  const page = await open({ colorScheme: 'dark' })
  await page.route(`${site.url}/theme`, route => route.fulfill({ contentType: 'text/html', body: html }))
  const { before, changed } = await handOver(page, `${site.url}/theme`)
  expect(before.at(5, 5)).toEqual(BLUE)
  expect(changed).toBe(0)
})

it('redraws on a switch, remembers it, and goes back to the system', async () => {
  const page = await visit(await open(), `${site.url}/theme`)
  const shown = async () => ({ theme: await page.textContent('#cycle'), color: (await bitmap(page)).at(5, 5) })
  await page.emulateMedia({ colorScheme: 'dark' })
  await expect.poll(shown).toEqual({ theme: 'dark', color: BLUE })
  await page.click('#cycle')
  await expect.poll(shown).toEqual({ theme: 'forest', color: GREEN })
  await visit(page, `${site.url}/theme`)
  expect(await shown()).toEqual({ theme: 'forest', color: GREEN })
  await page.click('#system')
  await expect.poll(shown).toEqual({ theme: 'dark', color: BLUE })
})

it('never serves one theme\'s cached picture for another', async () => {
  const colors = []
  for (const theme of [undefined, 'dark', 'forest', 'light']) {
    colors.push((await decode(await post(site, { ...themed, theme }))).at(5, 5))
  }
  expect(colors).toEqual([RED, BLUE, GREEN, RED])
  expect(await refusal(await post(site, { ...themed, theme: 'sepia' })))
    .toEqual({ status: 400, message: 'The theme "sepia" is not in canvas.themes' })
})

it('finds a long list in a chosen theme on an instance that never saw the cookie', async () => {
  const { src } = await fetchPage(site, pageWith({ instructions: longList('var(--ink)') }), {
    headers: { cookie: 'canvas-theme=forest' },
  })
  const other = await startSite()
  const response = await other.fetch(src).then(decode).finally(other.stop)
  expect(response.at(5, 5)).toEqual(GREEN)
})
