import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { $fetch, setup } from '@nuxt/test-utils/e2e'
import axe from 'axe-core'
import { afterAll, describe, expect, it } from 'vitest'
import { build, ROOT, start } from '../helpers/apps'
import { bitmap, frames, handOver, painted, photograph, useBrowser, visit } from '../helpers/browser'
import { drag } from '../helpers/lab'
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

  it('bars keeps a tooltip after a tap, and has one for each bar by keyboard', async () => {
    const page = await example('bars', { hasTouch: true })
    await page.touchscreen.tap(120, 180)
    await frames(page)
    expect(await page.textContent('.tooltip')).toBe('31 mm')
    for (const key of ['Tab', 'ArrowRight']) await page.keyboard.press(key)
    await expect.poll(() => page.textContent('.tooltip')).toBe('24 mm')
    const { x, width } = await page.locator('.tooltip').boundingBox()
    expect(x + width / 2, 'the middle of the third bar').toBeCloseTo(192, 0)
  })

  it('shapes keeps its dot within the drawing, and moves it by the arrows', async () => {
    const page = await example('shapes')
    const ORANGE = [234, 88, 12, 255]
    await drag(page, [350, 110], [400, 200], [515, 590])
    await expect.poll(() => pixel(page, 470, 228)).toEqual(ORANGE)
    for (let count = 0; count < 4; count++) await page.getByRole('button', { name: 'Dot' }).press('ArrowUp')
    await expect.poll(() => pixel(page, 448, 162)).toEqual(ORANGE)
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
  it.each([
    ['circle', 'light', 'Change the circle'], ['themes', 'light', 'Theme: light'], ['themes', 'dark', 'Theme: dark'],
  ])('switches %s in %s to the server\'s picture of its state', async (name, colorScheme, button) => {
    const options = { colorScheme, viewport: { width: 1280, height: 800 } }
    const page = await visit(await open(options), `${site.url}/examples/${name}`)
    await page.getByRole('button', { name: button }).click()
    await frames(page)
    const live = await photograph(page)
    await page.getByRole('button', { name: 'Server picture' }).click()
    await page.frameLocator('iframe').locator('.nuxt-canvas img').waitFor()
    await expect.poll(async () => difference(live, await photograph(page))).toBeLessThanOrEqual(0.1)
  })

  it.each([
    ['chartjs', 'Chart.js', /\/\/ canvas\/\w+\.ts\n.*defineCanvasSketch/s],
    ['doodle', 'Rough.js', /\/\/ canvas\/\w+\.ts\n.*defineCanvasSketch/s],
    ['map', 'A d3-geo map', /function drawMap/],
    ['area', 'A d3-shape area chart', /function drawArea/],
  ])('shows %s under its own heading, with all of its code', async (name, heading, code) => {
    const page = await open.shared({ javaScriptEnabled: false })
    await page.goto(`${site.url}/examples/${name}`)
    expect(await page.locator('h1').allTextContents()).toEqual([heading])
    expect(await page.textContent('pre')).toMatch(code)
  })

  it('has, without scripts, a picture or a reason for each example, and no dead buttons', async () => {
    const page = await open.shared({ javaScriptEnabled: false })
    await page.goto(site.url, { waitUntil: 'domcontentloaded' })
    const unpictured = page.locator('[data-example]:not(:has(.nuxt-canvas img))')
    expect(await unpictured.count()).toBe(2)
    expect(await unpictured.getByText('needs scripts').filter({ visible: true }).count()).toBe(2)
    await expect.poll(() => page.getByRole('button').count()).toBe(0)
  })

  it('declares its font in the HTML, with the file that it preloads', async () => {
    const html = await $fetch('/blog')
    expect(/@font-face[^}]*url\("([^"]+)"/.exec(html)[1]).toBe(/as="font" href="([^"]+)"/.exec(html)[1])
  })

  it.each(['/nowhere', '/examples/none'])('says within its layout that %s is not found', async (path) => {
    const page = await open.shared()
    expect((await page.goto(site.url + path)).status()).toBe(404)
    await painted(page)
    expect(await page.textContent('h1')).toBe('Page not found')
    await page.getByRole('navigation').getByText('Blog').click()
    await expect.poll(() => page.textContent('h1')).toBe('Blog')
  })

  it('names the file of the blog\'s card, and keeps no post\'s share image for another', async () => {
    const page = await visit(await open.shared(), `${site.url}/blog/odd-titles`)
    const tags = page.locator('meta[property^="og:image"], meta[name^="twitter:image"]')
    expect(await tags.count()).toBeGreaterThan(0)
    await page.getByRole('navigation').getByText('Blog').click()
    expect(existsSync(`${ROOT}/playground/app/${await page.textContent('.lead code')}`)).toBe(true)
    await page.getByRole('link', { name: 'No more blank holes' }).click()
    await page.waitForURL('**/no-blank-hole')
    expect(await tags.count()).toBe(0)
  })

  it('gives each post a card', async () => {
    const { meta } = readPage(await $fetch('/blog/odd-titles'))
    const response = await fetch(meta['og:image'])
    expect(meta['og:image:alt']).toBe(meta['og:title'])
    expect(response.headers.get('x-canvas-warning')).toBe(null)
    expect((await decode(response)).width).toBe(1200)
  })

  it.each([
    '/', '/editor', '/cards', '/whiteboard', '/dashboard', '/blog', '/blog/odd-titles', '/examples/shapes',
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

  it('filters its table without scripts', async () => {
    const page = await open.shared({ javaScriptEnabled: false })
    await page.goto(`${site.url}/dashboard`)
    await page.getByRole('button', { name: 'May' }).press('Enter')
    await page.waitForURL('**/dashboard?month=May')
    expect(await page.locator('td:first-child').allTextContents()).toEqual(['May', 'May', 'May'])
    const { width, height } = await page.locator('.chart img').boundingBox()
    expect(width / height, 'the shape of the chart\'s box').toBeCloseTo(1100 / 340, 1)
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

describe('the card preview', () => {
  const TITLE = '<b>Q&A</b> "100%" #1 {{ 1 }}'
  const cardOn = async page => decode(await site.fetch(await page.getAttribute('[data-service=x] img', 'src')))

  it.each([true, false])('redraws the card from its form, with scripts %s', async (javaScriptEnabled) => {
    const page = await open({ javaScriptEnabled })
    await page.goto(`${site.url}/cards`)
    if (javaScriptEnabled) await painted(page)
    const before = await cardOn(page)
    await page.getByLabel('Hue').press('Home')
    await page.getByLabel('Title').fill(TITLE)
    if (!javaScriptEnabled) await page.keyboard.press('Enter')
    await expect.poll(() => page.locator('bdi').allTextContents()).toEqual(Array(4).fill(TITLE))
    expect(new URL(page.url()).searchParams.get('title')).toBe(TITLE)
    const after = await cardOn(page)
    expect(after.at(84, 96), 'the tag, in a hue of 0').toEqual([251, 106, 106, 255].map(n => expect.closeTo(n, -0.7)))
    expect(difference(before, after)).toBeGreaterThan(5)
    expect(page.complaints).toEqual([])
  })

  it('crops as the services do, whatever is in its URL', async () => {
    const page = await open.shared({ javaScriptEnabled: false })
    await page.goto(`${site.url}/cards?hue=red&tag&title=${'W'.repeat(900)}&title=b`)
    const shapes = await page.locator('.previews img').evaluateAll(images =>
      images.map(({ naturalWidth, width, height }) => `${naturalWidth} at ${(width / height).toFixed(1)}`))
    expect(shapes).toEqual(['1200 at 2.0', '1200 at 1.9', '1200 at 1.9', '1200 at 1.0'])
    expect(await page.getByLabel('Title').inputValue()).toHaveLength(200)
  })
})
