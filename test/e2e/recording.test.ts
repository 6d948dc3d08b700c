import { readFileSync } from 'node:fs'
import { afterAll, expect, it } from 'vitest'
import { ROOT, startSite } from '../helpers/apps'
import { handOver, photograph, useBrowser, visit } from '../helpers/browser'
import { decode, difference, inked } from '../helpers/pixels'
import { fetchPage, ROUTE } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()
const inter = readFileSync(`${ROOT}/node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2`)
  .toString('base64')

it.each([
  'map', 'area', 'line', 'bar',
])('the recorded %s chart has a placeholder, and matches the library drawing straight onto a canvas', async (name) => {
  const page = await open()
  const { changed } = await handOver(page, `${site.url}/charts?name=${name}`)
  const straight = await decode(await page.evaluate(async (inter) => {
    document.fonts.add(await new FontFace(
      'Inter', `url(data:font/woff2;base64,${inter})`, { weight: '100 900' },
    ).load())
    const canvas = Object.assign(document.createElement('canvas'), { width: 480, height: 260 })
    const ctx = canvas.getContext('2d')
    // A list starts from this. Chart.js resizes the canvas, which would reset it.
    const { set } = Object.getOwnPropertyDescriptor(CanvasRenderingContext2D.prototype, 'font')
    let font = ctx.font
    Object.defineProperty(ctx, 'font', {
      get: () => font,
      set: value => (set.call(ctx, font = value), ctx.textRendering = 'geometricPrecision'),
    })
    window.drawStraight(ctx)
    return canvas.toDataURL()
  }, inter))
  const served = await decode(await site.fetch((await fetchPage(site, `/charts?name=${name}`)).src))
  expect(inked(straight)).toBeGreaterThan(5000)
  expect(difference(served, straight)).toBeLessThanOrEqual(0.1)
  expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
  expect(page.complaints).toEqual([])
})

it('measures text in the browser as on the server, once the font is in', async () => {
  const served = await decode(await site.fetch(`${ROUTE}?drawing=recorded&word=Wavy`))
  const page = await visit(await open(), `${site.url}/lab`)
  await page.evaluate(() => window.list = window.lab.recordCanvas((ctx) => {
    ctx.font = '20px Inter'
    ctx.fillRect(0, 0, Math.round(ctx.measureText('Wavy').width), 40)
  }))
  expect(inked(served)).toBeGreaterThan(1000)
  await expect.poll(() => page.evaluate(() => window.list[1].width)).toBe(inked(served) / 40)
})

it('keeps the placeholder of a chart that cannot be recorded in the browser, and points to sketches', async () => {
  const page = await open()
  const error = page.waitForEvent('console', message => message.type() === 'info')
  await page.goto(`${site.url}/charts?name=defaults`)
  expect((await error).text()).toContain('defineCanvasSketch')
  await page.locator('[data-status=error]').waitFor()
  expect(inked(await photograph(page))).toBeGreaterThan(5000)
})
