import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { bitmap, handOver, mountInLab, useBrowser, visit } from '../helpers/browser'
import { BLUE, decode, difference, inked, RED, save } from '../helpers/pixels'
import { cacheOutcome, fetchPage, post, refusal, ROUTE } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()
const draw = query => site.fetch(`${ROUTE}?drawing=${query}`)

describe('a card', () => {
  it.each([
    ['Q&A <canvas-shape n="0"> &amp; 100%', 1], ['A title that is far too long for the two lines that it may have', 2],
    ['نص عربي 12 with Latin', 1],
  ])('with the title %s is the same as a share image, a placeholder and a canvas', async (title, ratio) => {
    const path = `/card?${new URLSearchParams({ title })}`
    const page = await open({ deviceScaleFactor: ratio })
    const { changed } = await handOver(page, site.url + path)
    const { meta, src } = await fetchPage(site, path)
    const shared = await fetch(meta['og:image'])
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(page.complaints).toEqual([])
    expect(shared.headers.get('cache-control')).toContain('immutable')
    expect(meta['og:image'].length).toBeLessThan(300)
    expect(difference(await decode(shared), await decode(await site.fetch(src))), 'share image against placeholder')
      .toBe(0)
  })

  it('reads a query by the types of its props, and keeps its own defaults', async () => {
    const [plain, light] = [await decode(await draw('post')), await decode(await draw('post&dark=false&tags=a&size=9'))]
    expect([plain.width, plain.height]).toEqual([400, 200])
    expect(plain.at(1, 1)).toEqual(BLUE)
    expect(light.at(1, 1)).toEqual(RED)
    expect(await refusal(await draw('post&size=big'))).toEqual({
      status: 400,
      message: expect.stringContaining('"size"'),
    })
    expect(cacheOutcome(await draw('post'))).toBe('hit')
  })

  it('may await data, use the app\'s plugins and refuse', async () => {
    expect(inked(await decode(await draw('fetched')))).toBeGreaterThan(3000)
    expect(await refusal(await draw('fetched&missing'))).toEqual({ status: 404, message: 'No such post' })
    expect((await site.fetch('/__canvas_card')).status).toBe(404)
  })

  it('reaches the browser only where it is shown', async () => {
    const page = await visit(await open(), `${site.url}/ready-made`)
    const scripts = await Promise.all(page.requested.map(async url => (await fetch(url)).text()))
    expect(scripts.join().includes('#16130f')).toBe(false)
  })
})

/** Where the pixels of a colour are, between two columns. */
function pixelsIn(color, { data, width, height }, [from, to]) {
  const found = { count: 0, left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity }
  for (let y = 0; y < height; y++) {
    for (let x = from; x < to; x++) {
      if (color.some((value, channel) => Math.abs(data[(y * width + x) * 4 + channel] - value) > 24)) continue
      found.count++
      found.left = Math.min(found.left, x)
      found.right = Math.max(found.right, x)
      found.top = Math.min(found.top, y)
      found.bottom = y
    }
  }
  return found
}

// Only the title and the site's name have the full colour. `columns` leaves out the portrait and the photo.
describe.each([
  ['article', { color: [255, 255, 255], columns: [0, 1200], left: 80, right: 1120 }],
  ['person', { color: [30, 27, 75], columns: [410, 1200], left: 472, right: 1120 }],
  ['thing', { color: [17, 24, 39], columns: [0, 660], left: 80, right: 620 }],
])('the ready-made card for %s', (kind, { color, columns, left, right }) => {
  const OVERHANG = 4
  const all = {
    logo: '/favicon.svg',
    site: 'example.com',
    description: 'A few words on what it is about, and why a reader might want to know more of it.',
    tag: 'Guide',
    byline: '5 min read',
    subtitle: 'Engineer',
    price: '€49',
    image: '/ridge.jpg',
  }
  it.each(Object.entries({
    none: {},
    word: { title: 'Hello' },
    long: { ...all, title: 'Words that go on and on '.repeat(13) },
    german: { ...all, title: 'Donaudampfschifffahrtsgesellschaftskapitän zur Rechtsschutzversicherung' },
    arabic: { ...all, title: 'صدر إصدار جديد من Nuxt اليوم!', direction: 'rtl' },
    japanese: { title: 'スクリプトが動く前から表示されるキャンバスの作り方を、順を追って説明します' },
  }))('is drawn with a title that is %s', async (name, props) => {
    const { meta } = await fetchPage(site, `/ready-made?${new URLSearchParams({ kind, ...props })}`)
    const response = await fetch(meta['og:image'])
    const image = await decode(response)
    if (process.env.SCREENSHOTS) await save(process.env.SCREENSHOTS, `card-${kind}`, { [name]: image })
    expect([image.width, image.height]).toEqual([1200, 630])
    expect(response.headers.get('x-canvas-warning')).toBeNull()
    expect(inked(image)).toBeGreaterThan(10_000)

    const text = pixelsIn(color, image, columns)
    if (!props.title) return expect(text.count, 'pixels of text').toBe(0)
    expect(text.count, 'pixels of text, more than the site\'s name has').toBeGreaterThan(2500)
    expect(text.left, 'left edge of the text').toBeGreaterThanOrEqual(left - OVERHANG)
    expect(text.top, 'top edge of the text').toBeGreaterThanOrEqual(64 - OVERHANG)
    expect(text.bottom, 'bottom edge of the text').toBeLessThanOrEqual(566 + OVERHANG)
    // Without a photo, a product's text may pass the columns that are searched.
    if (kind === 'thing' && !props.image) return
    expect(text.right, 'right edge of the text').toBeLessThanOrEqual(right + OVERHANG)
  })
})

describe('a paragraph', () => {
  const picture = async (paragraph, ...before) => decode(await post(site, [
    { type: 'font', value: '20px Inter' }, ...before, { type: 'paragraph', x: 0, y: 0, width: 300, ...paragraph },
  ]))
  const spansOf = (...texts) => texts.map(text => ({ text }))
  const rightEdges = image => [0, 1, 2].map(line => Array.from({ length: 300 }, (_, x) => x)
    .findLast(x => Array.from({ length: 24 }, (_, y) => image.at(x, line * 24 + y)[3]).some(Boolean)) ?? 0)

  it.each([
    ['ltr', ['One line that ', 'wraps and is then cut short, since it is ', 'far too long for its two lines']],
    ['rtl', ['صدر إصدار ', 'جديد من Nuxt ', 'اليوم 25!']],
    ['ltr', ['Read صدر ', 'إصدار 25 ', 'now.']],
  ])('from %s is the same in spans as in one piece', async (value, texts) => {
    const direction = { type: 'direction', value }
    const whole = await picture({ spans: spansOf(texts.join('')), maxLines: 2 }, direction)
    expect(inked(whole)).toBeGreaterThan(500)
    expect(difference(await picture({ spans: spansOf(...texts), maxLines: 2 }, direction), whole)).toBeLessThan(0.3)
  })

  it.each(['0px', '3px'])('keeps a span\'s spacing from the others, which have the list\'s %s', async (value) => {
    const edgesWith = async letterSpacing => rightEdges(await picture(
      { spans: [{ text: 'The first line\n' }, { text: 'The second', letterSpacing }] },
      { type: 'letterSpacing', value },
    ))
    const [plain, spaced] = [await edgesWith(), await edgesWith('9px')]
    expect(spaced[0]).toBe(plain[0])
    expect(spaced[1]).toBeGreaterThan(plain[1] + 40)
  })

  it('balances its lines, and can keep words whole', async () => {
    const spans = spansOf('A headline that leaves one word alone')
    const spread = ([first, second]) => Math.abs(first - second)
    const uneven = spread(rightEdges(await picture({ spans })))
    expect(uneven).toBeGreaterThan(120)
    expect(spread(rightEdges(await picture({ spans, textWrap: 'balance' })))).toBeLessThan(uneven / 2)
    const words = spansOf('日本語日本語日本語 日本語日本語日本語')
    expect(rightEdges(await picture({ spans: words }))[0]).toBeGreaterThan(270)
    expect(rightEdges(await picture({ spans: words, wordBreak: 'keep-all' }))[0]).toBeLessThan(185)
  })

  it('shrinks as a whole, on one baseline', async () => {
    const spans = [{ text: 'HHHH', font: '80px Inter' }, { text: 'HHHHHHHH', font: '40px Inter' }]
    const image = await picture({ spans, maxLines: 1, minFontSize: 10 })
    const bottomAt = (from, to) => Array.from({ length: 150 }, (_, y) => y)
      .findLast(y => Array.from({ length: to - from }, (_, x) => image.at(from + x, y)[3]).some(alpha => alpha > 128))
    expect(bottomAt(0, 100), 'baseline of the large span').toBeLessThan(60)
    expect(bottomAt(200, 300), 'baseline of the small span').toEqual(bottomAt(0, 100))
  })
})

it('a box follows its data and the real size, and is what the pointer sees', async () => {
  const page = await mountInLab(await open(), site, `<div :style="{ width: s.width + 'px', height: '60px' }">
    <CanvasRenderer ref="renderer" sizing="fill"><CanvasBox width="100%" justify-content="flex-end">
      <CanvasBox id="pill" :padding="10" fill="red"><CanvasText>{{ s.label }}</CanvasText></CanvasBox>
    </CanvasBox></CanvasRenderer></div>`, { width: 200, label: 'a' })
  const boundsAt = x => page.evaluate(x => window.lab.renderer.value.hitTest(x, 2)?.bounds, x)
  expect(await boundsAt(198)).toEqual({ x: 171, y: 0, width: 29, height: 40 })
  await page.evaluate(() => Object.assign(window.lab.state, { width: 500, label: 'A longer label' }))
  await expect.poll(async () => (await boundsAt(498))?.width).toBeGreaterThan(110)
  expect((await bitmap(page)).at(498, 2)).toEqual(RED)
})
