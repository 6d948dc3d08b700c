import { globSync, readFileSync } from 'node:fs'
import { afterAll, describe, expect, it } from 'vitest'
import { build, start } from '../helpers/apps'
import { handOver, photograph, useBrowser, visit } from '../helpers/browser'
import { BLUE, difference, inked } from '../helpers/pixels'

const { output } = await build('test/libraries')
const site = await start(output, {}, [], '/favicon.ico')
afterAll(site.stop)
const open = useBrowser('--enable-unsafe-swiftshader')
const NAMES = [
  'chartjs', 'doughnut', 'echarts', 'scatter', 'vega', 'konva', 'uplot', 'paper', 'pdf', 'qrcode', 'barcode', 'rough',
  'pixi',
]
const measured = {}
afterAll(() => console.table(measured))

it.each(NAMES.flatMap(name => [[name, 1], [name, 2]]))('%s hands over at pixel ratio %i', async (name, ratio) => {
  const page = await open({ deviceScaleFactor: ratio })
  const { before, changed } = await handOver(page, `${site.url}/${name}`).catch((error) => {
    throw new Error(`${page.complaints}\n${site.log()}`, { cause: error })
  })
  measured[name] = { ...measured[name], [`% at ${ratio}x`]: +changed.toFixed(2) }
  expect(inked(before)).toBeGreaterThan(2000)
  expect(changed).toBeLessThanOrEqual(name === 'pdf' ? 1.5 : 0.5)
  expect(page.complaints.filter(text => !text.includes('GL Driver'))).toEqual([])
  expect(site.log()).not.toContain('[nuxt-canvas]')
})

describe.each([616, 316])('in a window %i px wide', (width) => {
  const zoom = (width - 16) / 600
  const at = (x, y) => [8 + x * zoom, 8 + y * zoom]
  const show = async name =>
    visit(await open({ viewport: { width, height: 600 } }), `${site.url}/${name}?sizing=scale`)

  it('a Chart.js legend toggles', async () => {
    const page = await show('chartjs')
    const before = await photograph(page)
    await page.mouse.click(...at(300, 16))
    await expect.poll(() => page.evaluate(() => ({
      width: window.chart.width,
      isVisible: window.chart.isDatasetVisible(0),
    }))).toEqual({ width: 600, isVisible: false })
    await expect.poll(async () => difference(before, await photograph(page))).toBeGreaterThan(1)
  })

  it('an ECharts tooltip shows', async () => {
    const page = await show('echarts')
    await page.mouse.move(...at(460, 180), { steps: 3 })
    await expect.poll(() => page.locator('.nuxt-canvas').textContent()).toMatch(/Chiffons\s*36/)
  })

  /** Puts a finger down at the first point, and slides it through the others. */
  async function touch(name, ...points) {
    const page = await visit(
      await open({ viewport: { width, height: 600 }, hasTouch: true }),
      `${site.url}/${name}?sizing=scale`,
    )
    const cdp = await page.context().newCDPSession(page)
    for (const [index, point] of points.entries()) {
      const [x, y] = at(...point)
      await cdp.send('Input.dispatchTouchEvent', { type: index ? 'touchMove' : 'touchStart', touchPoints: [{ x, y }] })
    }
    return page
  }

  it.each([
    ['held', [[310, 250]], 'Blue'], ['sliding', [[120, 260], [310, 260], [500, 260]], 'Yellow'],
  ])('Chart.js has the bar under a finger that is %s', async (_, points, label) => {
    const page = await touch('chartjs', ...points)
    await expect.poll(() => page.evaluate(() => window.chart.tooltip.title)).toEqual([label])
  })

  it('ECharts has the bar under a finger', async () => {
    const page = await touch('echarts', [460, 180])
    await expect.poll(() => page.locator('.nuxt-canvas').textContent()).toMatch(/Chiffons\s*36/)
  })

  it('a Konva shape follows a finger', async () => {
    const page = await touch('konva', [100, 76], [150, 150], [200, 226])
    await expect.poll(async () => (await photograph(page)).at(200 * zoom, 226 * zoom)).toEqual(BLUE)
  })

  it('uPlot has the point under the pointer', async () => {
    const page = await show('uplot')
    await page.mouse.move(...at(400, 120), { steps: 3 })
    await expect.poll(() => page.locator('.u-value').allTextContents()).toEqual(['3', '20'])
  })

  it('a Konva shape drags', async () => {
    const page = await show('konva')
    await page.mouse.move(...at(100, 76))
    await page.mouse.down()
    await page.mouse.move(...at(200, 226), { steps: 4 })
    await page.mouse.up()
    await expect.poll(async () => (await photograph(page)).at(200 * zoom, 226 * zoom)).toEqual(BLUE)
  })
})

it('a library reaches neither the page\'s server bundle nor other pages', async () => {
  const bundle = globSync(`${output}/server/chunks/**/*.mjs`).map(file => readFileSync(file, 'utf8')).join()
  expect(/Konva error|PixiJS|CODE128/.test(bundle)).toBe(false)
  const page = await visit(await open(), `${site.url}/barcode`)
  const scripts = await Promise.all(page.requested.map(async url => (await fetch(url)).text()))
  expect(scripts.join().includes('CODE128'), 'the scripts have the barcode library').toBe(true)
  expect(/Konva error|zrender/.test(scripts.join()), 'the scripts have Konva or ECharts').toBe(false)
})

it.each([20, 6000])('a recording of ECharts with %i points points to sketches, and throws nothing', async (points) => {
  const page = await open()
  await page.goto(`${site.url}/recorded?points=${points}`)
  await page.locator('[data-status=error]').waitFor()
  // With many points it needs a second canvas, and so draws nothing on a server.
  expect(await page.locator('.nuxt-canvas img').count()).toEqual(points === 20 ? 1 : 0)
  expect(page.complaints).toEqual([expect.stringContaining('defineCanvasSketch')])
  expect(site.log().includes('defineCanvasSketch')).toBe(points === 6000)
  expect(site.log()).not.toMatch(/uncaught|unhandled/i)
})
