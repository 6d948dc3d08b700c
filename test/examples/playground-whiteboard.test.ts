import { readFileSync } from 'node:fs'
import { afterAll, describe, expect, it } from 'vitest'
import { build, start } from '../helpers/apps'
import { frames, handOver, useBrowser, visit } from '../helpers/browser'
import { drag } from '../helpers/lab'
import { decode, inked } from '../helpers/pixels'

const site = await start((await build('playground')).output)
afterAll(site.stop)
const open = useBrowser()

describe('the whiteboard', () => {
  const url = `${site.url}/whiteboard`
  const viewport = { width: 1000, height: 900 }
  const middleOf = async (page, name) => {
    const { x, y, width, height } = await page.getByRole('button', { name }).first().boundingBox()
    return [x + width / 2, y + height / 2]
  }

  it('is there before its scripts', async () => {
    const { before, changed } = await handOver(await open({ viewport }), url)
    expect(inked(before), 'ink in the placeholder').toBeGreaterThan(50_000)
    expect(changed, 'percent changed').toBeLessThanOrEqual(2)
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
    expect([image.width, image.height]).toEqual([expect.closeTo(1250, -2), expect.closeTo(1000, -2)])
    expect(image.at(0, 0), 'the background').toEqual([241, 240, 236, 255])
    expect(page.complaints).toEqual([])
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
      expect(Math.round(width / height * 180), 'the width in view').toBe(200)
      expect(y, 'the top').toBeGreaterThan(canvas.y)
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
