import fc from 'fast-check'
import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import {
  bitmap, dropScriptTwice, frames, handOver, mountInLab, painted, photograph, useBrowser,
} from '../helpers/browser'
import { drag, events, mounter, pixels, set, state } from '../helpers/lab'
import { BLACK, BLUE, CLEAR, decode, difference, RED } from '../helpers/pixels'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()
const mount = mounter(open, site)

const boundsAt = (page, ...point) => page.evaluate(point => window.lab.renderer.value.hitTest(...point)?.bounds, point)

/** Mounts some shapes with the HTML that they should look like. Returns a function that sets the state and compares. */
async function beside(shapes, html, first) {
  const page = await mountInLab(await open(), site, `<div style="display: flex; background: #fff">
    <CanvasRenderer ref="renderer" :width="200" :height="120">${shapes}</CanvasRenderer>
    <div id="css" style="position: relative; width: 200px; height: 120px; overflow: hidden">${html}</div></div>`, first)
  return async (state) => {
    await set(page, state)
    return difference(await photograph(page), await photograph(page, '#css'))
  }
}

it('an isolated group looks as a group does in CSS', async () => {
  const squares = [[-10, 20, 'teal'], [30, 40, 'gold']]
  const compare = await beside(
    `<CanvasRect :y="50" :width="200" :height="20" fill="pink" /><CanvasGroup isolate v-bind="s.group">
      <CanvasRect v-for="[x, y, fill] in s.squares" :x :y :fill :width="60" :height="60" :blend-mode="s.inner" />
    </CanvasGroup>`,
    `<div style="position: absolute; inset: 50px 0; background: pink" />
    <div style="position: absolute; inset: 0; isolation: isolate" :style="s.css"><div v-for="[x, y, c] in s.squares"
      style="position: absolute; width: 60px; height: 60px"
      :style="{ left: x + 'px', top: y + 'px', background: c, mixBlendMode: s.inner }" /></div>`,
    { squares },
  )
  for (const [group, css, inner] of [
    [{ opacity: 0.5 }, { opacity: 0.5 }],
    [{ shadow: { color: '#000', x: 15, y: 6, blur: 8 } }, { filter: 'drop-shadow(15px 6px 4px #000)' }],
    [{ filter: 'blur(4px)' }, { filter: 'blur(4px)' }],
    [{ blendMode: 'multiply' }, { mixBlendMode: 'multiply' }],
    [{}, {}, 'difference'],
  ]) expect.soft(await compare({ group, css, inner }), JSON.stringify(group)).toBeLessThan(0.2)
})

it('a CSS gradient looks as it does in CSS', async () => {
  const int = (min, max, unit) => fc.integer({ min, max }).map(value => value + unit)
  const words = (...parts) => fc.tuple(...parts).map(all => all.join(' ').trim())
  const at = fc.oneof(fc.constantFrom('', 'at top left', 'at right'), words(int(5, 95, '%'), int(9, 80, 'px'))
    .map(place => `at ${place}`))
  const start = fc.oneof(
    fc.tuple(fc.constant('linear'), fc.oneof(int(-200, 400, 'deg'), fc.constantFrom('', 'to left', 'to top right'))),
    fc.tuple(fc.constant('radial'), words(fc.constantFrom('', 'circle', 'farthest-side', '40px', '70% 30px'), at)),
    fc.tuple(fc.constant('conic'), words(fc.constantFrom('', 'from 0.3turn'), at)),
  )
  const color = fc.constantFrom('red', '#08f', 'rgb(0, 128, 0)', 'transparent', 'gold')
  const stops = fc.tuple(
    words(color, fc.constantFrom('', '10%')), color, words(color, fc.constantFrom('', '40% 50%')),
    words(color, fc.constantFrom('', '70%')),
  )
  const gradient = fc.tuple(fc.constantFrom('', '', 'repeating-'), start, stops).map(([repeats, [kind, how], all]) =>
    // A conic one that repeats is right only where it comes out even: docs/shapes.md says so.
    `${kind === 'conic' ? '' : repeats}${kind}-gradient(${[how, ...all].filter(Boolean).join(', ')})`)
  const compare = await beside(
    `<CanvasPath v-if="s.isPath" :x="20" :y="10" path="M0 0h160v90H0z" :fill="s.fill" />
    <CanvasRect v-else :x="20" :y="10" :width="160" :height="90" :fill="s.fill" />`,
    '<div style="position: absolute; inset: 10px 20px 20px" :style="{ background: s.fill }" />',
    {},
  )
  const fills = fc.sample(gradient, { seed: Number(process.env.SEED ?? 20), numRuns: 30 })
  for (const [index, fill] of [...fills, 'repeating-conic-gradient(red 0 25%, #08f 0 50%)'].entries()) {
    expect.soft(await compare({ fill, isPath: index % 2 }), fill).toBeLessThan(1)
  }
})

it('a gradient lies over the bounds of a text', async () => {
  const page = await mount(`<CanvasText :x="150" :y="20" text="I   I" font="900 120px Inter" align="center" id="text"
      fill="linear-gradient(to right, #f00 50%, #00f 50%)" />`)
  const { x, width } = await boundsAt(page, 150, 70)
  expect(await pixels(page, [Math.round(x + 8), 70], [Math.round(x + width - 8), 70])).toEqual([RED, BLUE])
})

it('a gradient as a stroke lies over the bounds of its shape', async () => {
  const page = await mount(`<CanvasRect :x="100" :y="100" :width="160" :height="100" :line-width="10"
    stroke="linear-gradient(to right, #f00 25%, #00f 25%)" />`)
  expect(await pixels(page, [100, 150], [132, 100], [146, 100], [260, 150])).toEqual([RED, RED, BLUE, BLUE])
  expect(await pixels(page, [180, 150])).toEqual([CLEAR])
})

describe('a shape takes no style from the one before', () => {
  const LINE = '<CanvasLine :points="[0, 50, 99, 50]" :line-width="8" />'
  const DASHED = ':points="[0, 9, 99, 9]" stroke="#f00" :line-dash="[9, 99]"'
  it.each([
    `<CanvasLine ${DASHED} filter="" />${LINE}`,
    `<CanvasLine ${DASHED} :shadow="false" />${LINE}`,
    `<CanvasLine ${DASHED} /><CanvasLine :points="[0, 50, 99, 50]" :line-width="8" stroke="rde" />`,
    ...['fill="#00ff0"', 'fill="var(--none)"', 'fill="linear-gradient(1x, red)"', ':fill="{ kind: \'linear\' }"'].map(
      fill => `<CanvasRect :width="9" :height="9" fill="red" /><CanvasRect :y="20" :width="99" :height="99" ${fill} />`,
    ),
  ])('%s', async shapes => expect(await pixels(await mount(shapes), [50, 50])).toEqual([BLACK]))
})

it.each([':points="[50, 20, 50, 110, 50, 110]"', ':points="[50, 20, 50, 60, 50, 110]" :tension="0"'])(
  'an arrow with %s has its tip at the line\'s end', async (props) => {
    const page = await mount(`<CanvasLine ${props} :line-width="6" arrow="end" />`)
    expect(await pixels(page, [56, 89], [49, 105], [50, 111], [53, 108])).toEqual([BLACK, BLACK, CLEAR, CLEAR])
  },
)

it.each([
  ['<CanvasRect :width="10" :height="9" :scale="s.to ? { x: 20, y: 1 } : 1" v-bind="s.props" />'],
  ['<CanvasLine :points="s.to ? [[0, 2], [9, 2], [200, 2]] : [0, 2, 10, 2]" :line-width="4" v-bind="s.props" />'],
  ['<CanvasBox :width="200"><CanvasRect :width="s.to ? \'100%\' : \'5%\'" :height="9" v-bind="s.props" /></CanvasBox>'],
])('%s eases from its first change on', async (shape) => {
  const page = await mount(shape, { props: { id: 'it', transition: { duration: 2000, easing: 'linear' } } })
  await set(page, { to: true })
  await expect.poll(async () => (await boundsAt(page, 1, 1)).width, { interval: 10 })
    .toSatisfy(width => width > 20 && width < 190)
})

it('boxes keep the shape of an image that is held to a height, and read a line height in CSS\'s units', async () => {
  const page = await mount(`<CanvasBox flex-direction="column" align-items="flex-start">
    <CanvasImage id="a" src="/red.png" :max-height="10" /><CanvasText v-for="height in ['30px', '1.5em', '150%']"
    :id="height" text="a" font="20px Inter" :line-height="height" /></CanvasBox>`)
  const all = await Promise.all([5, 25, 55, 85].map(y => boundsAt(page, 2, y)))
  expect(all[0].width).toBe(10)
  expect(all.map(({ height }) => height)).toEqual([10, 30, 30, 30])
})

it('<CanvasShape> draws from its own origin, is hit where it paints, and leaves nothing behind', async () => {
  const list = [
    { type: 'setTransform', a: 2, b: 0, c: 0, d: 2, e: 0, f: 0 }, { type: 'save' }, { type: 'clip', path: 'M0 0h9v9z' },
    { type: 'fillRect', x: 0, y: 0, width: 10, height: 10 }, { type: 'nothing' },
  ]
  const page = await mount(`<CanvasShape v-model:x="s.x" :y="20" fill="#f00" :instructions="s.list" draggable />
    <CanvasRect :y="90" :width="9" :height="9" />`, { x: 20, list }, '@error="log($event.message)"')
  await drag(page, [22, 36], [60, 36])
  await drag(page, [36, 22], [136, 22])
  expect(await pixels(page, [136, 22], [122, 36], [5, 95])).toEqual([RED, CLEAR, BLACK])
  expect((await state(page)).x).toBe(120)
  expect(await events(page)).toEqual(['<CanvasShape>: Instruction 4 (nothing): "type" is unknown'])
})

it('shapes that the compiler has made elements work as components do', async () => {
  const page = await open()
  const { changed } = await handOver(page, `${site.url}/elements`)
  const column = x => pixels(page, ...[5, 25, 45, 65, 85, 105, 125, 145].map(y => [x, y]))
  expect(changed, '% of pixels changed by the hand-over').toBe(0)
  expect(await column(2)).toEqual([BLACK, RED, RED, BLACK, BLACK, BLUE, BLACK, BLACK])
  await page.mouse.dblclick(5, 5)
  await drag(page, [5, 5], [55, 5])
  await page.evaluate(() => window.lab.state.points.push(20, 65))
  await set(page, { spread: { y: 20 }, fill: null, isShown: false })
  expect(await column(9)).toEqual([CLEAR, BLACK, CLEAR, BLACK, CLEAR, BLUE, BLACK, BLACK])
  expect(await page.evaluate(() => [window.lab.state.x, window.lab.clicks.value, [...window.lab.kinds.value]]))
    .toEqual([50, 1, ['string']])
  expect(page.complaints).toEqual([])
})

describe('an export', () => {
  const exported = async (page, options) => decode(await page.evaluate(async (options) => {
    const blob = await window.lab.renderer.value.toBlob(options)
    return `data:image/png;base64,${new Uint8Array(await blob.arrayBuffer()).toBase64()}`
  }, options))

  it('has all the content at zoom 1, without handles, on a background', async () => {
    const page = await mount(`<CanvasViewport :x="70" :zoom="3"><CanvasRect :x="-900" :width="10" :height="10" />
      <CanvasRect v-bind="s.frame" fill="#f00" /><CanvasHandles v-model="s.frame" /></CanvasViewport>`,
    { frame: { x: 0, y: 40, width: 100, height: 10 } })
    const image = await exported(page, { region: 'content', background: '#00f' })
    expect([image.width, image.height]).toEqual([1000, 50])
    expect([image.at(5, 5), image.at(50, 5), image.at(999, 49)]).toEqual([BLACK, BLUE, RED])
  })

  it('takes a region, a background and a theme as a data URL too', async () => {
    const page = await mount('<CanvasRect :x="400" :y="20" :width="10" :height="10" fill="var(--ink)" />')
    const options = { region: { x: 390, y: 20, width: 20, height: 5 }, background: '#000', theme: 'dark' }
    const image = await decode(await page.evaluate(options => window.lab.renderer.value.toDataURL(options), options))
    expect(image).toMatchObject({ width: 20, height: 5 })
    expect(image.at(9, 0)).toEqual(BLACK)
    expect(image.at(10, 0)).toEqual(BLUE)
  })

  it('has a region of a list, or its content in another theme', async () => {
    const list = [
      { type: 'fillStyle', color: 'var(--ink)' }, { type: 'resetTransform' },
      { type: 'fillRect', x: 400, y: 20, width: 10, height: 10 },
    ]
    const page = await mountInLab(await open(), site, '<CanvasRenderer ref="renderer" :draw-instructions="s.list" />', {
      list,
    })
    const part = await exported(page, { region: { x: 395, y: 20, width: 10, height: 5 }, scale: 2 })
    const all = await exported(page, { region: 'content', theme: 'dark' })
    expect(part.width).toBe(20)
    expect([part.at(9, 0), part.at(10, 0)]).toEqual([CLEAR, RED])
    expect(all.width).toBe(10)
    expect(all.at(0, 0)).toEqual(BLUE)
    await expect(exported(page, { theme: 'sepia-tone' })).rejects.toThrow('"sepia-tone" is not in canvas.themes')
  })
})

it('code that fails to load leaves the placeholder, and is asked for again', async () => {
  const page = await open()
  await dropScriptTwice(page, 'is not in canvas.imageHosts')
  await page.goto(`${site.url}/late-image`)
  await page.waitForSelector('[data-status=error] .nuxt-canvas-placeholder img')
  await painted(page)
  const status = await page.getAttribute('.nuxt-canvas', 'data-status')
  expect((await bitmap(page)).at(5, 5)).toEqual(RED)
  expect(status).toBe('ready')
})

it('a lazy canvas fetches one picture, and gives its pixels back while it is far from view', async () => {
  const page = await open({ deviceScaleFactor: 2 })
  await handOver(page, `${site.url}/late-image?lazy`)
  const heightAt = async (y) => {
    await page.evaluate(y => scrollTo(0, y), y)
    await frames(page, 6)
    return page.$eval('canvas', canvas => canvas.height)
  }
  expect(await heightAt(900)).toBe(240)
  expect(await heightAt(4000)).toBe(0)
  expect(await heightAt(0)).toBe(240)
  expect((await bitmap(page)).at(5, 5)).toEqual(RED)
  expect(page.requested.filter(url => url.includes('canvas.png'))).toHaveLength(1)
})
