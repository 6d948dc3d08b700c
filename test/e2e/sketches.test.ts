import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { bitmap, dropScriptTwice, handOver, mountInLab, photograph, useBrowser } from '../helpers/browser'
import { BLUE, decode, GREEN, inked, RED, WHITE } from '../helpers/pixels'
import { cacheOutcome, fetchPage, post, refusal, ROUTE, warningOf } from '../helpers/route'

const site = await startSite({ NUXT_CANVAS_LIMITS_TIMEOUT: 3000 })
afterAll(site.stop)
const open = useBrowser()
const draw = (query, route = ROUTE) => site.fetch(`${route}?drawing=plain&${query}`)
const colorOf = async response => (await decode(await response)).at(5, 5)

describe('on the server', () => {
  it.each([
    ['color=blue', BLUE],
    ['act=theme&theme=dark', BLUE],
    ['act=image', BLUE],
    ['act=image&src=/red.png', RED],
    ['act=animate', GREEN],
    ['act=endless', RED],
  ])('draws %s', async (query, color) => expect(await colorOf(draw(query))).toEqual(color))

  it('has every size and format, the cache and a share image', async () => {
    expect((await decode(await draw('scale=3', '/api/canvas.webp'))).width).toBe(600)
    const { meta } = await fetchPage(site, '/sketch?color=green')
    expect(await colorOf(fetch(meta['og:image']))).toEqual(GREEN)
    expect(cacheOutcome(await fetch(meta['og:image']))).toBe('hit')
  })

  it('loads files under the rules for images, and does not keep what may change', async () => {
    expect((await refusal(await draw('act=image&src=http://localhost:1/a.png'))).status).toBe(422)
    expect((await refusal(await draw('act=fetch'))).message).toContain('only signed URLs')
    const { src } = await fetchPage(site, '/sketch?act=fetch')
    for (const response of [await site.fetch(src), await site.fetch(src)]) {
      expect(response.status).toBe(200)
      expect(cacheOutcome(response)).toBe('miss')
      expect(response.headers.get('etag')).toBeNull()
    }
  })

  it.each(['throws', 'throwsLater', 'hangs'])('loses one picture to a sketch that %s, and names it', async (act) => {
    expect(await refusal(await draw(`act=${act}`)))
      .toEqual({ status: 422, message: expect.stringMatching(act === 'hangs' ? /timeout/ : /reading 'property'/) })
    expect(site.log()).toMatch(act === 'hangs' ? /sketch "plain".*timeout/ : /sketch "plain".*'property'/)
    expect(await colorOf(draw(`src=${act}`))).toEqual(RED)
  })

  it('lets nothing of one picture reach the next', async () => {
    for (const src of ['a', 'b']) expect(await colorOf(draw(`act=leak&src=${src}`))).toEqual(GREEN)
  })

  it('warns of a sketch that drew nothing', async () => {
    expect((await draw('act=nothing')).headers.get('x-canvas-warning')).toContain('drew nothing')
  })
})

describe('in the browser', () => {
  it.each([['text', 1], ['text', 2], ['animate', 1], ['image', 2]])('%s hands over at ratio %i', async (act, ratio) => {
    const page = await open({ deviceScaleFactor: ratio })
    const { before, changed, shift } = await handOver(page, `${site.url}/sketch?act=${act}`)
    expect(inked(before)).toBeGreaterThan(300)
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(shift, 'layout shift').toBe(0)
    expect(page.complaints).toEqual([])
  })

  it.each([
    ['alone', '<CanvasSketch ref="renderer" drawing="plain" />'],
    ['among shapes', '<CanvasRenderer ref="renderer"><CanvasSketch drawing="plain" /></CanvasRenderer>'],
  ])('asks again for its script when that fails to load: %s', async (_, template) => {
    const page = await open()
    const failuresLeft = await dropScriptTwice(page, 'throwsLater')
    await mountInLab(page, site, template)
    await page.waitForSelector('.nuxt-canvas[data-status=ready]')
    expect((await bitmap(page)).at(5, 5)).toEqual(RED)
    expect(failuresLeft(), 'failures that were never asked for').toBeLessThan(0)
  })

  it('takes over at once when the visitor touches it', async () => {
    const page = await open()
    await page.goto(`${site.url}/sketch?act=endless`)
    await page.locator('canvas').waitFor({ state: 'attached' })
    await page.mouse.click(50, 50)
    expect(await page.locator('img').count()).toBe(0)
    expect(await page.getAttribute('.nuxt-canvas', 'data-status')).toBe('pending')
  })

  it.each([
    [true, ['mount', 'stop']], [false, ['mount', 'stop', 'mount', 'stop']],
  ])('takes new props (with update: %s), and stops', async (updates, events) => {
    const template = '<CanvasSketch v-if="!s.gone" ref="renderer" drawing="plain" :props="s.props" />'
    const page = await mountInLab(await open(), site, template, { props: { updates } })
    await page.evaluate(() => window.lab.state.props.color = 'blue')
    await expect.poll(async () => (await bitmap(page)).at(5, 5)).toEqual(BLUE)
    await page.evaluate(() => window.lab.state.gone = true)
    await expect.poll(() => page.evaluate(() => window.lab.events.map(([name]) => name).sort())).toEqual(events.sort())
    expect(await page.evaluate(() => `${CanvasRenderingContext2D.prototype.fillText}`)).toContain('[native code]')
  })

  it('shows its error, and leaves the fonts of the page and of its other canvases alone', async () => {
    const page = await mountInLab(await open(), site, `<p style="font: 20px Lora, monospace">Wavy</p><canvas id="own" />
      <CanvasSketch ref="renderer" drawing="plain" :props="{ act: s.act }">
        <template #error="{ error }"><b>{{ error.message }}</b></template>
      </CanvasSketch>`, { act: 'text' })
    const widths = await page.evaluate(() => ['20px Lora, monospace', '20px monospace'].map(font =>
      Object.assign(document.querySelector('#own').getContext('2d'), { font }).measureText('Wavy').width))
    expect(widths[0]).toEqual(widths[1])
    expect(inked(await photograph(page))).toBeGreaterThan(300)
    await page.evaluate(() => window.lab.state.act = 'throws')
    expect(await page.textContent('b')).toContain('property')
  })
})

describe('as the app\'s own code', () => {
  const WAYS = ['env', 'define', 'glob', 'lazyGlob', 'client', 'alias', 'plugin', 'utility', 'public', 'preset']

  it.each(WAYS)('has on the server what Vite gives the browser: %s', async (way) => {
    expect(await colorOf(site.fetch(`${ROUTE}?drawing=built&way=${way}`))).toEqual(GREEN)
  })

  it('has the same in the browser', async () => {
    const template = '<CanvasSketch v-for="way in s.ways" drawing="built" :props="{ way }" :class="way" />'
    const page = await mountInLab(await open.shared(), site, template, { ways: WAYS })
    await page.waitForFunction(() => !document.querySelector('[data-status=pending]'))
    for (const way of WAYS) expect((await bitmap(page, `.${way} canvas`)).at(5, 5), way).toEqual(GREEN)
  })

  it('says what to do where it calls the Nuxt app', async () => {
    expect((await refusal(await site.fetch(`${ROUTE}?drawing=built&way=app`))).message)
      .toMatch(/useRuntimeConfig.*pass what it needs as props/)
  })

  it('has a placeholder despite a function among its props, and names that', async () => {
    expect((await decode(await site.fetch((await fetchPage(site, '/talking')).src))).at(0, 0)).toEqual(BLUE)
    expect(site.log()).toContain('The prop "format" of the sketch "talking" is a function')
  })

  it('says that it does not draw children', async () => {
    await fetchPage(site, '/talking?children=1')
    expect(site.log()).toContain('<CanvasSketch> does not draw its children. Put HTML or a <CanvasRenderer> in')
  })
})

/** How many pixels of a row, from `from` on, are stripes of the talking sketch that nothing has resampled. */
function stripesIn(picture, y, from = 0, color = RED) {
  let x = from
  while (x < picture.width && `${picture.at(x, y)}` === `${(x - from) % 2 ? WHITE : color}`) x++
  return x - from
}

describe('with its page', () => {
  const TEMPLATE = `<div :style="{ width: s.width + 'px', height: '100px' }" @pointerdown="log('page', $event.clientX)">
    <CanvasSketch ref="renderer" drawing="talking" :sizing="s.sizing" @mounted="log('mounted', $event)"
      @resized="log('resized', $event)" @point-at="log('at', $event)" @point-at.once="log('once')" /></div>`
  const eventsOn = (page, kind) =>
    page.evaluate(kind => window.lab.events.filter(([name]) => name === kind).map(([, value]) => value), kind)

  it('is resized without a new mount, and gives the page what it exposes', async () => {
    const page = await mountInLab(await open.shared(), site, TEMPLATE, { width: 300, sizing: 'fill' })
    expect(await page.evaluate(() => window.lab.renderer.value.exposed)).toEqual({ color: '#f00' })
    await page.evaluate(() => window.lab.state.width = 180)
    await expect.poll(() => eventsOn(page, 'resized')).toEqual([180])
    expect(await eventsOn(page, 'mounted')).toEqual([300])
    expect(stripesIn(await photograph(page), 99)).toBe(180)
    expect(await page.evaluate(() => `${getComputedStyle}`)).toContain('[native code]')
    expect(page.complaints).toEqual([])
  })

  it('keeps the shape of its placeholder in a box of another', async () => {
    const page = await open.shared({ javaScriptEnabled: false })
    await page.goto(`${site.url}/talking?sizing=fill`)
    const picture = await photograph(page)
    const isInked = y => [0, 1].some(x => picture.at(x, y)[0] < 200)
    expect([20, 30, 70, 80].map(isInked)).toEqual([false, true, true, false])
  })

  it('has the pointer and a finger in its own pixels when it is scaled, and the page has them in its', async () => {
    const page = await mountInLab(await open({ hasTouch: true }), site, TEMPLATE, { width: 400, sizing: 'scale' })
    await page.mouse.click(200, 80)
    const cdp = await page.context().newCDPSession(page)
    await cdp.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: 40, y: 40 }] })
    await cdp.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: 360, y: 40 }] })
    await expect.poll(() => eventsOn(page, 'at')).toEqual([[50, 20], [10, 10], [90, 10]])
    expect(await eventsOn(page, 'page')).toEqual([200, 40])
    expect(await eventsOn(page, 'once')).toHaveLength(1)
  })

  it('is exported as shown, in part, larger and in another theme', async () => {
    const page = await mountInLab(await open.shared(), site, TEMPLATE, { width: 100, sizing: 'fixed' })
    const now = async options =>
      decode(await page.evaluate(given => window.lab.renderer.value.toDataURL(given), options))
    const atRest = async options => decode(Buffer.from(await page.evaluate(
      async given => [...new Uint8Array(await (await window.lab.renderer.value.toBlob(given)).arrayBuffer())],
      options,
    )))
    expect(stripesIn(await now(), 49)).toBe(100)
    const part = await now({ region: { x: 90, y: 0, width: 20, height: 10 }, background: 'green' })
    expect(stripesIn(part, 9)).toBe(10)
    expect(part.at(19, 9)).toEqual(GREEN)
    expect(stripesIn(await atRest({ scale: 3 }), 149)).toBe(300)
    expect(stripesIn(await atRest({ theme: 'dark' }), 49, 0, BLUE)).toBe(100)
    await expect(now({ theme: 'dark' })).rejects.toThrow('use toBlob()')
    expect(await eventsOn(page, 'mounted')).toEqual([100])
    expect(await page.locator('.nuxt-canvas-container').count()).toBe(1)
  })

  it('is a still among shapes, which is drawn again for new props and a new scale', async () => {
    const template = `<CanvasRenderer ref="renderer" :width="300" :height="150"><CanvasGroup :scale="s.scale">
      <CanvasSketch drawing="talking" :props="{ color: s.color }" @click="log('click')" />
    </CanvasGroup></CanvasRenderer>`
    const page = await mountInLab(await open.shared(), site, template, { scale: 2, color: 'red' })
    expect(stripesIn(await bitmap(page), 99)).toBe(200)
    await page.evaluate(() => Object.assign(window.lab.state, { scale: 3, color: 'blue' }))
    await expect.poll(async () => stripesIn(await bitmap(page), 149, 0, BLUE)).toBe(300)
    await page.mouse.click(250, 100)
    expect(await eventsOn(page, 'click')).toHaveLength(1)
    expect(page.complaints).toEqual([])
  })
})

describe('in a card', () => {
  const card = query => site.fetch(`${ROUTE}?drawing=holding&${query}`)

  // In units: where it starts, and how wide it is.
  it.each([
    ['html', 33, 100], ['boxes', 33, 100], ['wide', 33, 134], ['fill', 33, 134], ['within', 33, 134], ['group', 0, 150],
  ])('is drawn pixel for pixel at any scale: %s', async (how, x, width) => {
    for (const scale of [1, 1.5, 3]) {
      const response = await card(`how=${how}&scale=${scale}`)
      expect(warningOf(response)).toBe('')
      const stripes = stripesIn(await decode(response), 40 * scale, Math.round(x * scale))
      // What follows it is white too.
      expect(stripes - Math.round(width * scale), `at scale ${scale}`).toBeOneOf([0, 1])
    }
  })

  it('is in the card\'s theme, and is cached with it', async () => {
    expect(stripesIn(await decode(await card('theme=dark')), 40, 33, BLUE)).toBe(100)
    expect(cacheOutcome(await card('theme=dark'))).toBe('hit')
  })

  it.each([['throws', /reading 'property'/], ['none', /no drawing named "none"/]])(
    'leaves a hole if it is %s, and such a card is not kept',
    async (how, cause) => {
      const response = await card(`how=${how}`)
      expect(warningOf(response)).toMatch(cause)
      expect(response.headers.get('cache-control')).toBe('no-store')
      expect((await decode(response)).width).toBe(200)
    },
  )

  it('is one of a limited number', async () => {
    expect(await refusal(await card('how=many&count=17')))
      .toEqual({ status: 413, message: expect.stringContaining('maxNested of 16') })
  })

  it.each([
    ['sketch:{"drawing":"post","props":{}}', 'is not a sketch'],
    ['sketch:{', 'JSON'],
    ['renderer:0', 'no such renderer'],
  ])('is all that a list can name: not %s', async (src, cause) => {
    const response = await post(site, [{ type: 'drawImage', src, x: 0, y: 0, width: 9, height: 9 }])
    expect(warningOf(response)).toContain(cause)
  })
})
