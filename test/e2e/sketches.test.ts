import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { bitmap, handOver, mountInLab, photograph, useBrowser } from '../helpers/browser'
import { BLUE, decode, GREEN, inked, RED } from '../helpers/pixels'
import { cacheOutcome, fetchPage, refusal, ROUTE } from '../helpers/route'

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
    expect((await refusal(await draw('act=fetch'))).message).toContain('only URLs that the site issued')
    const { src } = await fetchPage(site, '/sketch?act=fetch')
    for (const response of [await site.fetch(src), await site.fetch(src)]) {
      expect([response.status, cacheOutcome(response), response.headers.get('etag')]).toEqual([200, 'miss', null])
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
    expect([inked(before) > 300, changed <= 0.1, shift, page.complaints]).toEqual([true, true, 0, []])
  })

  it('takes over at once when the visitor touches it', async () => {
    const page = await open()
    await page.goto(`${site.url}/sketch?act=endless`)
    await page.locator('canvas').waitFor({ state: 'attached' })
    await page.mouse.click(50, 50)
    expect([await page.locator('img').count(), await page.getAttribute('.nuxt-canvas', 'data-status')])
      .toEqual([0, 'pending'])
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
    expect([widths[0], inked(await photograph(page)) > 300]).toEqual([widths[1], true])
    await page.evaluate(() => window.lab.state.act = 'throws')
    expect(await page.textContent('b')).toContain('property')
  })
})
