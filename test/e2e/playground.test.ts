import { readdirSync, readFileSync } from 'node:fs'
import { $fetch, setup } from '@nuxt/test-utils/e2e'
import axe from 'axe-core'
import { afterAll, describe, expect, it } from 'vitest'
import { build, ROOT, start } from '../helpers/apps'
import { bitmap, handOver, photograph, useBrowser, visit } from '../helpers/browser'
import { BLUE, CLEAR, decode, difference, GREEN, inked, RED } from '../helpers/pixels'
import { readPage } from '../helpers/route'

const site = await start((await build('playground')).output)
afterAll(site.stop)
await setup({ host: site.url })
const open = useBrowser()

const example = async (name, options) =>
  visit(await open({ viewport: { width: 520, height: 600 }, ...options }), `${site.url}/frame/${name}`)
const pixel = async (page, x, y) => (await bitmap(page)).at(x, y)
const SERVED = readdirSync(`${ROOT}/playground/app/examples`).map(file => file.replace('.vue', ''))
  .filter(name => name !== 'directive' && name !== 'element')

describe('the examples', () => {
  it.each(
    SERVED.flatMap(name => [[name, 1], [name, 2]]),
  )('%s hands over unseen at pixel ratio %i', async (name, deviceScaleFactor) => {
    const page = await open.shared({ deviceScaleFactor, viewport: { width: 520, height: 600 } })
    const { before, changed, shift } = await handOver(page, `${site.url}/frame/${name}`)
    expect(inked(before), 'ink in the placeholder').toBeGreaterThan(500)
    expect(shift, 'layout shift').toBe(0)
    expect(page.complaints).toEqual([])
    expect(changed).toBeLessThanOrEqual(0.1)
  })

  it('basic has a blue square, a red outline and a red line', async () => {
    const image = await bitmap(await example('basic'))
    expect([image.width, image.height]).toEqual([300, 150])
    expect([
      [10, 10], [59, 59], [60, 35], [69, 35], [70, 35], [71, 35], [95, 35], [10, 69], [129, 70], [130, 70],
    ].map(([x, y]) => image.at(x, y)))
      .toEqual([BLUE, BLUE, CLEAR, RED, RED, CLEAR, CLEAR, RED, RED, CLEAR])
  })

  it('circle turns from green of radius 50 to red of radius 30', async () => {
    const page = await example('circle')
    const along = async () => Promise.all([100, 128, 132, 148, 152].map(x => pixel(page, x, 100)))
    expect(await along()).toEqual([GREEN, GREEN, GREEN, GREEN, CLEAR])
    await page.click('button')
    await expect.poll(along).toEqual([RED, RED, CLEAR, CLEAR, CLEAR])
  })

  it('logo is clipped to its corners', async () => {
    const image = await bitmap(await example('logo'))
    expect([image.at(2, 2), image.at(217, 217), image.at(110, 120), image.at(110, 47)])
      .toEqual([CLEAR, CLEAR, [251, 146, 60, 255], [253, 186, 116, 255]])
  })

  it('bars shows a tooltip, and takes a click', async () => {
    const page = await example('bars')
    await page.mouse.click(120, 180)
    expect((await page.textContent('.tooltip')).trim()).toBe('31 mm')
    await expect.poll(() => pixel(page, 100, 160)).toEqual([234, 88, 12, 255])
  })

  it('shapes takes the keyboard and a drag', async () => {
    const page = await example('shapes')
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
    await page.mouse.move(350, 110)
    await page.mouse.down()
    await page.mouse.move(220, 140)
    await expect.poll(() => pixel(page, 200, 120)).toEqual([15, 118, 110, 255])
  })

  it.each([
    ['animation'], ['themes'], ['chartjs'],
  ])('%s changes when its button is pressed by keyboard', async (name) => {
    const page = await example(name)
    const before = await bitmap(page)
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key)
    await expect.poll(async () => difference(before, await bitmap(page))).toBeGreaterThan(0.5)
  })

  it('directive sizes its dot with the slider', async () => {
    const page = await example('directive')
    await expect.poll(async () => inked(await bitmap(page))).toBeGreaterThan(2800)
    await page.locator('input').press('Home')
    await expect.poll(async () => inked(await bitmap(page))).toBeLessThan(110)
    expect(inked(await bitmap(page)), 'the dot').toBeGreaterThan(70)
    expect(inked(await bitmap(page, 'canvas + canvas')), 'the bar').toBe(120)
    expect(page.complaints).toEqual([])
  })

  it('element reverses its canvases', async () => {
    const page = await example('element')
    await page.click('button')
    expect(await pixel(page, 5, 5)).toEqual([124, 58, 237, 255])
  })
})

describe('the site', () => {
  it('switches an example to the server\'s picture', async () => {
    const page = await visit(await open({ viewport: { width: 1280, height: 800 } }), `${site.url}/examples/logo`)
    const live = await photograph(page)
    await page.getByRole('button', { name: 'Server picture' }).click()
    await page.frameLocator('iframe').locator('.nuxt-canvas img').waitFor()
    await expect.poll(async () => difference(live, await photograph(page))).toBeLessThanOrEqual(0.1)
  })

  it.each(['chartjs', 'doodle'])('shows the file of the sketch in the source of %s', async (name) => {
    const page = await visit(await open(), `${site.url}/examples/${name}`)
    expect(await page.textContent('body')).toMatch(/\/\/ canvas\/\w+\.ts\n.*defineCanvasSketch/s)
  })

  it('gives each post a card', async () => {
    const { meta } = readPage(await $fetch('/blog/odd-titles'))
    const response = await fetch(meta['og:image'])
    expect(meta['og:image:alt']).toBe(meta['og:title'])
    expect(response.headers.get('x-canvas-warning')).toBe(null)
    expect((await decode(response)).width).toBe(1200)
  })

  it.each([
    '/', '/editor', '/whiteboard', '/dashboard', '/blog', '/blog/odd-titles', '/examples/shapes',
  ].flatMap(path => [[path, 'light', 1280], [path, 'dark', 360]]))(
    '%s has no axe violations and no sideways scroll in %s at %i px', async (path, colorScheme, width) => {
      const page = await visit(await open.shared({ colorScheme, viewport: { width, height: 800 } }), site.url + path)
      await page.evaluate(axe.source)
      const violations = await page.evaluate(async () =>
        (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))
      expect(violations).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth), 'the page\'s width').toBe(width)
      expect(page.complaints).toEqual([])
    })
})

describe('the dashboard', () => {
  const viewport = { width: 1166, height: 900 }
  const chartOn = page => page.evaluateHandle(() => document.querySelector('.chart canvas'))

  it('has its chart before its scripts, and the same chart in its share image', async () => {
    const { before, changed } = await handOver(await open({ viewport }), `${site.url}/dashboard`)
    expect(inked(before)).toBeGreaterThan(50_000)
    expect(changed).toBeLessThanOrEqual(2)
    const response = await fetch(readPage(await $fetch('/dashboard?month=May')).meta['og:image'])
    expect(response.headers.get('x-canvas-warning')).toBe(null)
    const card = await decode(response)
    expect(card.at(880, 450), 'the bar of May').toEqual([194, 65, 12, 255])
    expect(card.at(700, 450)[2], 'the pale one before it').toBeGreaterThan(150)
  })

  it('filters its table by a bar, and resizes and downloads its chart without starting again', async () => {
    const page = await visit(await open({ viewport }), `${site.url}/dashboard`)
    const canvas = await chartOn(page)
    const card = await page.getAttribute('figure img', 'src')
    await page.locator('.chart canvas').click({ position: { x: 830, y: 250 } })
    await expect.poll(() => page.locator('td:first-child').allTextContents()).toEqual(['May', 'May', 'May'])
    await expect.poll(() => page.getAttribute('figure img', 'src')).not.toBe(card)

    await page.setViewportSize({ width: 666, height: 900 })
    await expect.poll(() => canvas.evaluate(element => element.isConnected && element.width)).toBe(600)
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download the chart').click()])
    const picture = await decode(readFileSync(await download.path()))
    expect([picture.width, picture.height]).toEqual([1200, 680])
    expect(picture.at(920, 500)).toEqual([194, 65, 12, 255])
    expect(await canvas.evaluate(element => element.isConnected)).toBe(true)
    expect(page.complaints).toEqual([])
  })
})
