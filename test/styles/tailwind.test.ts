import { globSync, readdirSync, readFileSync } from 'node:fs'
import { afterAll, expect, it, onTestFinished } from 'vitest'
import { build, listen, ROOT, start } from '../helpers/apps'
import { useBrowser } from '../helpers/browser'
import { BLACK, decode, difference, WHITE } from '../helpers/pixels'
import { cacheOutcome, refusal, warningOf } from '../helpers/route'
import { COMMUNITY, COMMUNITY_DIR, nameOf } from './community'
import { compareCard, drawCard } from './compare'

const { output } = await build('test/styles/tailwind')
const site = await start(output, {}, [], '/')
afterAll(site.stop)
const open = useBrowser()

const DESIGNED = readdirSync(`${ROOT}/test/styles/tailwind/app/canvas/designed`).map(file => `designed/${nameOf(file)}`)

/** These have more lines than a `line-clamp` that Chromium ignores too. */
const UNCLAMPED = ['Brutalist.satori.vue']
const ONLY_OF_LINE_CLAMP = /^<[^<>]+>: "line-clamp" without "-webkit-", as in Chromium, is not supported in a card$/

it('has props for each of nuxt-og-image\'s templates', () => {
  expect(readdirSync(COMMUNITY_DIR).filter(file => file.endsWith('.vue'))).toEqual(Object.keys(COMMUNITY))
})

it.each(Object.entries(COMMUNITY))('draws nuxt-og-image\'s %s as Chromium shows it', async (file, given) => {
  const { differing, warning } = await compareCard(open, site, `community/${nameOf(file)}`, { given })
  expect(warning).toMatch(UNCLAMPED.includes(file) ? ONLY_OF_LINE_CLAMP : /^$/)
  expect(differing).toBeLessThanOrEqual(1.5)
})

it.each(['post', ...DESIGNED])('draws %s as Chromium shows it', async (drawing) => {
  const { differing, warning } = await compareCard(open, site, drawing)
  expect(warning).toBe('')
  expect(differing).toBeLessThanOrEqual(0.5)
})

it('follows the theme, and caches each', async () => {
  const drawIn = theme => drawCard(site, 'markup', { html: 'Night' }, { theme })
  expect((await decode(await drawIn('light'))).at(5, 5)).toEqual(WHITE)
  expect((await decode(await drawIn('dark'))).at(5, 5)).toEqual(BLACK)
  expect(cacheOutcome(await drawIn('dark'))).toBe('hit')
  expect((await compareCard(open, site, 'markup', { html: 'Night' }, 'dark')).differing).toBe(0)
})

it('keeps a prop that looks like markup as text', async () => {
  const title = '<b style="color: red">Q&amp;A</b>'
  const pictures = await Promise.all([title, 'Q&A'].map(title => drawCard(site, 'post', { title }).then(decode)))
  expect(difference(...pictures)).toBeGreaterThan(1)
  expect((await compareCard(open, site, 'post', { title })).differing).toBeLessThanOrEqual(0.5)
})

it('loads the images of v-html by the rules for images alone', async () => {
  const requests = []
  const other = await listen((request, response) => response.end(String(requests.push(request.url))))
  onTestFinished(other.stop)
  const response = await drawCard(site, 'markup', {
    html: `<img src="${other.url}/a.png"><p style="background: url(${other.url}/b.png)">a</p>
      <style>@import "${other.url}/c.css"; b { mask: url(${other.url}/d.png) }</style><b>b</b>
      <svg><image href="${other.url}/e.png"/></svg><script src="${other.url}/f.js"></script>`,
  })
  expect(response.status).toBe(200)
  expect(warningOf(response).match(/is not in canvas.imageHosts/g)).toHaveLength(3)
  expect(warningOf(response)).toContain('The element <script> is not supported')
  expect(requests).toEqual([])
})

it('refuses markup that is too deep, and says so', async () => {
  expect(await refusal(await drawCard(site, 'markup', { html: '<i>'.repeat(200) })))
    .toEqual({ status: 413, message: 'The card\'s elements are nested more than the limit of 128 deep' })
})

it('sends a page none of it', () => {
  const scripts = globSync(`${output}/public/**/*.js`).map(file => readFileSync(file, 'utf8'))
  expect(scripts.length).toBeGreaterThan(0)
  expect(scripts.filter(script => /is not supported in a card|byModule/.test(script))).toEqual([])
})
