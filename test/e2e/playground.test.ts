import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { $fetch, setup } from '@nuxt/test-utils/e2e'
import axe from 'axe-core'
import { afterAll, describe, expect, it } from 'vitest'
import { build, ROOT, run, start } from '../helpers/apps'
import { bitmap, frames, handOver, photograph, useBrowser, visit } from '../helpers/browser'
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
    expect([inked(before) > 500, shift, page.complaints]).toEqual([true, 0, []])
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
    expect([inked(await bitmap(page)) > 70, inked(await bitmap(page, 'canvas + canvas')), page.complaints])
      .toEqual([true, 120, []])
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
    expect([meta['og:image:alt'], response.headers.get('x-canvas-warning'), (await decode(response)).width])
      .toEqual([meta['og:title'], null, 1200])
  })

  it.each([
    '/', '/editor', '/whiteboard', '/dashboard', '/blog', '/blog/odd-titles', '/examples/shapes',
  ].flatMap(path => [[path, 'light', 1280], [path, 'dark', 360]]))(
    '%s has no axe violations and no sideways scroll in %s at %i px', async (path, colorScheme, width) => {
      const page = await visit(await open.shared({ colorScheme, viewport: { width, height: 800 } }), site.url + path)
      await page.evaluate(axe.source)
      const violations = await page.evaluate(async () =>
        (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))
      expect([violations, await page.evaluate(() => document.documentElement.scrollWidth), page.complaints])
        .toEqual([[], width, []])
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

describe('the whiteboard', () => {
  const url = `${site.url}/whiteboard`
  const viewport = { width: 1000, height: 900 }
  const middleOf = async (page, name) => {
    const { x, y, width, height } = await page.getByRole('button', { name }).first().boundingBox()
    return [x + width / 2, y + height / 2]
  }

  it('is there before its scripts', async () => {
    const { before, changed } = await handOver(await open({ viewport }), url)
    expect([inked(before) > 50_000, changed <= 2]).toEqual([true, true])
  })

  it('has its notes added, edited in place and exported by keyboard', async () => {
    const page = await visit(await open({ viewport }), url)
    await page.getByRole('button', { name: 'Add a note' }).press('Enter')
    await page.getByRole('button', { name: /^New note/ }).press('Enter')
    await page.getByRole('textbox').fill('<b>Milk</b>')
    await page.keyboard.press('Escape')
    const note = page.getByRole('button', { name: /^<b>Milk<\/b>/ })
    const [x] = await middleOf(page, '<b>Milk</b>')
    await page.keyboard.press('Shift+ArrowRight')
    await expect.poll(async () => (await middleOf(page, '<b>Milk</b>'))[0]).toBeGreaterThan(x + 5)
    await note.press('Delete')
    await expect.poll(() => note.count()).toBe(0)

    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Export').press('Enter')])
    const image = await decode(readFileSync(await download.path()))
    // The three first items, with room for their shadows, at scale 2.
    expect([image.width, image.height, image.at(0, 0), page.complaints])
      .toEqual([expect.closeTo(1250, -2), expect.closeTo(1000, -2), [241, 240, 236, 255], []])
  })

  it('undoes a drag as one step, redoes it, and keeps the board over a reload', async () => {
    const page = await visit(await open({ viewport }), url)
    const place = async () => (await middleOf(page, 'Drag me')).map(Math.round)
    const [x, y] = await place()
    await drag(page, [x, y], [x + 10, y + 10], [x + 30, y + 50])
    await page.keyboard.press('Control+z')
    await expect.poll(place).toEqual([x, y])
    await page.getByRole('button', { name: 'Redo' }).click()
    await expect.poll(place).toEqual([x + 30, y + 50])
    // The page's own font may have come since, and moved the board.
    const top = async () => (await page.locator('canvas').boundingBox()).y
    const before = await top()
    await visit(page, url)
    await expect.poll(place).toEqual([x + 30, Math.round(y + 50 + await top() - before)])
  })

  it('puts new notes apart and in view, keeps an empty one, and bins the one that it names', async () => {
    const page = await visit(await open({ viewport }), url)
    const canvas = await page.locator('canvas').boundingBox()
    for (let count = 0; count < 9; count++) {
      await page.getByRole('button', { name: 'Add a note' }).click()
      await frames(page)
      const { width, height, y } = await page.getByRole('button', { name: /^New note/ }).last().boundingBox()
      expect([Math.round(width / height * 180), y > canvas.y]).toEqual([200, true])
    }
    const stored = await page.evaluate(() => JSON.parse(localStorage.getItem('nuxt-canvas-whiteboard')))
    const overlap = (a, b) => Math.abs(a.frame.x - b.frame.x) < 200 && Math.abs(a.frame.y - b.frame.y) < 180
    expect(stored.filter(a => stored.some(b => a !== b && overlap(a, b)))).toEqual([])

    await page.getByRole('button', { name: /^New note/ }).last().press('Enter')
    await page.getByRole('textbox').fill('')
    await page.keyboard.press('Escape')
    await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Empty note')
    await page.getByRole('button', { name: 'Bin: remove Empty note' }).press('Enter')
    await expect.poll(() => page.getByRole('button', { name: /^(New|Empty) note/ }).count()).toBe(8)
  })

  async function editing(name) {
    const page = await visit(await open({ viewport }), url)
    for (let count = 0; count < 2; count++) await page.getByRole('button', { name }).first().press('Enter')
    await page.getByRole('textbox').waitFor()
    return page
  }

  it('moves the note that is being edited by a drag that starts on it', async () => {
    const page = await editing('Choose me')
    const place = async () => (await middleOf(page, /^Choose me/)).map(Math.round)
    const [x, y] = await place()
    await drag(page, [x, y - 50], [x + 20, y - 50], [x + 200, y - 20])
    await expect.poll(place).toEqual([x + 200, y + 30])
    expect(await page.getByRole('textbox').inputValue()).toBe('Choose me, then press again to write')
    await page.mouse.move(x, y)
    expect(await place()).toEqual([x + 200, y + 30])
  })

  it('edits a note in the font and on the lines that it is drawn with', async () => {
    const page = await editing('Choose me')
    const field = page.getByRole('textbox')
    await field.fill('A well-known  note\nSupercalifragilistic it is')
    await page.addStyleTag({ content: 'textarea { caret-color: transparent }' })
    const { x, y, width, height } = await field.boundingBox()
    const clip = { x: x + 12, y: y + 12, width: width - 24, height: height - 24 }
    const typed = await decode(await page.screenshot({ clip }))
    await page.keyboard.press('Escape')
    await frames(page)
    const drawn = await decode(await page.screenshot({ clip }))
    // Across the middle of each line, since a browser rounds a field's baselines to its own pixels.
    const endsOfLines = image => [20, 51, 82, 113].flatMap((middle) => {
      const columns = [...Array(image.width).keys()]
        .filter(column => [-4, -3, -2, -1, 0, 1, 2, 3, 4].some(down => image.at(column, middle + down)[1] < 128))
      return [columns[0], columns.at(-1)]
    })
    expect(endsOfLines(typed)).toEqual(endsOfLines(drawn).map(end => expect.closeTo(end, -0.5)))
  })

  it('says so if an export fails, and has its bin back', async () => {
    const page = await visit(await open({ viewport }), url)
    await page.evaluate(() => URL.createObjectURL = () => {
      throw new Error('No room')
    })
    await page.getByText('Export').click()
    await expect.poll(() => page.locator('p[role=alert]').allTextContents())
      .toEqual(['The board could not be exported.'])
    await expect.poll(() => page.getByRole('button', { name: /^Bin$/ }).count()).toBe(1)
  })

  it('has a note dragged onto the bin by a finger, on a phone', async () => {
    const page = await visit(await open({ viewport: { width: 390, height: 800 }, hasTouch: true }), url)
    const session = await page.context().newCDPSession(page)
    const [from, to] = [await middleOf(page, 'Drag me'), await middleOf(page, /^Bin$/)]
    for (const [type, [x, y] = []] of [
      ['touchStart', from], ['touchMove', [from[0] + 30, from[1] + 30]], ['touchMove', to], ['touchEnd'],
    ]) {
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: x ? [{ x, y }] : [] })
      await frames(page, 3)
    }
    await expect.poll(() => page.getByRole('button', { name: 'Drag me' }).count()).toBe(0)
  })
})

describe('the editor', () => {
  const editor = async () =>
    visit(await open({ permissions: ['clipboard-read', 'clipboard-write'] }), `${site.url}/editor`)
  const PASTED = '\uFEFF{ /* mine */ "width": 50, "height": 40, "instructions": [\r\n'
    + '{ "type": "fillStyle", "color": "#00f", "note": "it\'s </script>" },\r\n'
    + '{ "type": "fillRect", "x": 0, "y": 0, "width": 20, "height": 20, },\r\n] }'

  it('draws a pasted file both ways, and copies and downloads it', async () => {
    const page = await editor()
    await page.fill('textarea', PASTED)
    await expect.poll(() => page.$eval('figure img', image => image.naturalWidth).catch(() => 0)).toBe(50)
    await expect.poll(() => page.textContent('[data-test=difference]')).toBe(': 0.00% of pixels')
    const copy = async (name) => {
      await page.getByRole('button', { name: `Copy as ${name}` }).click()
      return page.evaluate(() => navigator.clipboard.readText())
    }
    const [download] = await Promise.all([
      page.waitForEvent('download'), page.getByRole('link', { name: 'Download PNG' }).click(),
    ])
    const saved = await download.path()
    await run('sh', ['-c', await copy('curl command')], dirname(saved))
    for (const source of [
      await fetch(await copy('URL')), readFileSync(saved), readFileSync(join(dirname(saved), 'canvas.png')),
    ]) expect((await decode(source)).at(5, 5)).toEqual(BLUE)
    const component = await copy('component')
    expect([component.match(/<\/script>/g).length, component.includes('<CanvasRenderer :width="50" :height="40"')])
      .toEqual([1, true])
  })

  it.each([
    ['[\n  { "type": "save" }\n  { "type": "restore" }\n]', 'Line 3, column 3 Comma expected', '{'],
    [
      '[\n  { "type": "save" },\n  { "type": "fillRcet" }\n]',
      'Line 3, column 3 Instruction 1 (fillRcet): "type" is unknown. Did you mean "fillRect"?',
      '{ "type": "fillRcet" }',
    ],
    ['[{ type: "save" }]', 'Line 1, column 4 Invalid symbol. Names and strings need double quotes', 'type'],
  ])('points at the fault in %j', async (text, message, selection) => {
    const page = await editor()
    await page.fill('textarea', text)
    await expect.poll(async () => (await page.textContent('.faults')).replace(/\s+/g, ' ').trim()).toBe(message)
    await page.click('.faults button')
    await frames(page)
    expect(await page.$eval('textarea', input => input.value.slice(input.selectionStart, input.selectionEnd)))
      .toBe(selection)
  })
})
