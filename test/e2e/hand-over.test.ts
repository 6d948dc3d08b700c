import { existsSync, readFileSync } from 'node:fs'
import { afterAll, describe, expect, it } from 'vitest'
import { pageWith, startSite } from '../helpers/apps'
import { bitmap, frames, handOver, holdBack, painted, photograph, useBrowser, visit } from '../helpers/browser'
import { DRAWINGS } from '../helpers/drawings'
import { BLUE, decode, inked, RED, WHITE } from '../helpers/pixels'
import { fetchPage, longList, square } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()
const red = { width: 60, height: 40, instructions: square('red') }

// More drawings can be given as a JSON file of { name, width, height, instructions, css?, lang? }.
const extra = existsSync(process.env.EXTRA_DRAWINGS ?? '')
  ? JSON.parse(readFileSync(process.env.EXTRA_DRAWINGS, 'utf8'))
  : []

describe.each([1, 2])('at pixel ratio %i, nobody sees the hand-over of', (deviceScaleFactor) => {
  it.each([...DRAWINGS, ...extra])('$name', async (drawing) => {
    const page = await open.shared({ deviceScaleFactor })
    const { before, changed, shift } = await handOver(page, site.url + pageWith(drawing))
    expect(before.width).toBe(drawing.width * deviceScaleFactor)
    expect(inked(before)).toBeGreaterThan(100)
    expect(changed).toBeLessThanOrEqual(0.1)
    expect(shift).toBe(0)
    expect(page.complaints).toEqual([])
    expect(await page.textContent('#errors')).toBe('')
    // Throws if anything has tainted the canvas.
    await bitmap(page)
  })

  it.each([
    ['an inline placeholder', { ...DRAWINGS[0], props: { placeholder: 'inline' } }],
    ['6,000 instructions', { width: 300, height: 150, instructions: longList('red') }],
    [
      'a scaled canvas at a width that sizes gives',
      { ...DRAWINGS[0], css: 'main { width: 480px }', props: { sizing: 'scale', sizes: '480px' } },
    ],
    [
      'a fixed list in a filled box',
      { ...DRAWINGS[0], css: 'main > div { width: 500px; height: 90px }', props: { sizing: 'fill' } },
    ],
    ['a list with an invalid instruction', { ...red, instructions: [{ type: 'nonsense' }, {
      type: 'fillStyle',
      gradient: { kind: 'conic', startAngle: 0, x: 0, y: 0, stops: [{ offset: 0, color: 'nope' }] },
    }, ...square('red')] }],
  ])('%s', async (_, drawing) => {
    const page = await open.shared({ deviceScaleFactor })
    const { before, changed, shift } = await handOver(page, site.url + pageWith(drawing))
    expect(inked(before)).toBeGreaterThan(100)
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(shift, 'layout shift').toBe(0)
    expect(page.complaints).toEqual([])
  })
})

describe.each([1.25, 1.5, 3])('at pixel ratio %d, little changes at the hand-over of', (ratio) => {
  // Under an emulated ratio, boxes are not fitted to the screen's pixels as they are on a real one.
  const open = useBrowser(`--force-device-scale-factor=${ratio}`, '--window-size=900,700')
  it.each(DRAWINGS.filter((_, index) => process.env.WHOLE_CHROMIUM || index % 5 === 0))('$name', async (drawing) => {
    const { before, changed } = await handOver(await open.shared({ viewport: null }), site.url + pageWith(drawing))
    expect(before.width).toBeCloseTo(drawing.width * ratio, -1)
    expect(changed).toBeLessThanOrEqual(0.5)
  })
})

describe('the placeholder', () => {
  it('is a real image with a source for each common ratio', async () => {
    const { src, srcset, width, height } = await fetchPage(site, pageWith(red))
    const sources = srcset.map(source => source.split(' '))
    expect([width, height]).toEqual(['60', '40'])
    expect(sources.map(([, ratio]) => ratio)).toEqual(['1x', '1.25x', '1.5x', '2x', '3x'])
    const pictures = await Promise.all([[src], ...sources].map(([url]) => site.fetch(url).then(decode)))
    expect(pictures.map(({ width, height }) => `${width} ${height}`))
      .toEqual(['60 40', '60 40', '75 50', '90 60', '120 80', '180 120'])
  })

  it('shows with JavaScript off, and the name is announced once before and after', async () => {
    const url = site.url + pageWith({ ...red, props: { alt: 'A "red" <square>' } })
    const page = await open({ javaScriptEnabled: false })
    await page.goto(url)
    const shot = await photograph(page)
    expect([shot.width, shot.height]).toEqual([60, 40])
    expect(shot.at(10, 10)).toEqual(RED)
    for (const state of [page, await visit(await open(), url)]) {
      expect(await state.getByRole('img').count()).toBe(1)
      expect(await state.getByRole('img', { name: 'A "red" <square>' }).count()).toBe(1)
    }
  })

  it('stays until fonts and images are in, and leaves in the frame of the first paint', async () => {
    const page = await open()
    const releases = [await holdBack(page, /\.woff2/), await holdBack(page, /red\.png/)]
    await page.addInitScript(() => {
      window.states = new Set()
      // A message posted from a frame's callback is handled after that frame is shown.
      const channel = new MessageChannel()
      channel.port1.onmessage = () => {
        const canvas = document.querySelector('canvas')
        if (!canvas) return
        const alpha = canvas.getContext('2d').getImageData(5, 5, 1, 1).data[3]
        window.states.add(`${!!document.querySelector('.nuxt-canvas img')} ${alpha}`)
      }
      const watch = () => {
        channel.port2.postMessage(0)
        requestAnimationFrame(watch)
      }
      watch()
    })
    const instructions = [
      { type: 'drawImage', src: '/red.png', x: 0, y: 0 }, { type: 'fillText', text: 'Hi', x: 30, y: 20 },
    ]
    await page.goto(site.url + pageWith({ ...red, instructions }), { waitUntil: 'commit' })
    await expect.poll(() => page.requested.join()).toMatch(/red\.png/)
    releases.pop()()
    await expect.poll(() => page.requested.join()).toMatch(/woff2/)
    await frames(page, 12)
    expect(await page.locator('.nuxt-canvas img').count()).toBe(1)
    releases.pop()()
    await painted(page)
    await expect.poll(() => page.evaluate(() => [...window.states])).toEqual(['true 0', 'false 255'])
  })

  it('shows no broken-image icon when it fails', async () => {
    const page = await open({ javaScriptEnabled: false })
    await page.route(/canvas\.png/, route => route.fulfill({ status: 500 }))
    await page.goto(site.url + pageWith({ ...red, width: 200, height: 100, props: { alt: 'Red' } }))
    const shot = await photograph(page)
    expect(shot.width).toBe(200)
    expect(inked(shot)).toBe(0)
    expect(shot.at(0, 0)).toEqual(WHITE)
  })

  it('is inline, or absent, on request', async () => {
    const inline = await fetchPage(site, pageWith({ ...red, props: { placeholder: 'inline' } }))
    expect((await decode(inline.src)).at(5, 5)).toEqual(RED)
    expect(inline.html).not.toContain('/api/canvas.png')
    expect((await fetchPage(site, pageWith({ ...red, props: { placeholder: false } }))).src).toBeUndefined()
  })

  it('is smaller past a size limit and absent past another, and the canvas still draws', async () => {
    const wide = pageWith({ ...red, width: 10_000 })
    const { src, srcset } = await fetchPage(site, wide)
    expect((await decode(await site.fetch(src))).width).toBe(8190)
    expect(srcset).toHaveLength(1)
    const images = Array.from({ length: 257 }, (_, index) => ({
      type: 'drawImage',
      src: `/red.png?${index}`,
      x: 0,
      y: 0,
    }))
    const crowded = pageWith({ ...red, instructions: images })
    expect((await fetchPage(site, crowded)).src).toBeUndefined()
    for (const path of [wide, crowded]) {
      expect((await bitmap(await visit(await open(), site.url + path))).at(5, 5)).toEqual(RED)
    }
  })

  it('is not requested after client-side navigation, or under ssr: false', async () => {
    const page = await visit(await open(), `${site.url}/lab`)
    await page.evaluate(path => window.useNuxtApp().$router.push(path), pageWith(red))
    await expect.poll(async () => await page.$('canvas') && (await bitmap(page)).at(5, 5)).toEqual(RED)
    await page.goto(site.url + pageWith(red, 'spa'))
    await expect.poll(async () => await page.$('canvas') && (await bitmap(page)).at(5, 5)).toEqual(RED)
    expect(page.requested.filter(url => url.includes('canvas.png'))).toEqual([])
  })
})

it('keeps the server\'s picture where the browser has no filters, until the drawing changes', async () => {
  const page = await open()
  await page.addInitScript(() => delete CanvasRenderingContext2D.prototype.filter)
  const instructions = [{ type: 'filter', value: 'blur(4px)' }, ...square('var(--ink)', 20, 20, 60)]
  await page.goto(site.url + pageWith({ instructions }))
  await page.locator('[data-status=ready]').waitFor()
  expect((await photograph(page)).at(18, 50)).not.toEqual(WHITE)
  await page.emulateMedia({ colorScheme: 'dark' })
  await expect.poll(async () => (await photograph(page)).at(20, 50)).toEqual(BLUE)
})
