import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { frames, mountInLab, useBrowser } from '../helpers/browser'
import { drag, events, mounter, moveTo, near, pixels, set, state, touch } from '../helpers/lab'
import { BLACK, BLUE, CLEAR, decode, RED } from '../helpers/pixels'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()
const mount = mounter(open, site)

describe('events', () => {
  it('obey Vue\'s modifiers as an element\'s do', async () => {
    const listeners = ['pointerdown.left', 'pointerdown.right', 'click.shift', 'click.exact', 'click.once',
      'click.right.prevent', 'click.middle', 'dblclick', 'wheel'].map(name => `@${name}="log('${name}')"`).join(' ')
    const page = await mount(`<CanvasGroup @click.capture="log('capture')" @click.self="log('self')">
      <CanvasRect :width="100" :height="100" ${listeners} /></CanvasGroup>`)
    await page.click('canvas', { position: { x: 50, y: 50 }, modifiers: ['Shift'] })
    expect(await events(page)).toEqual(['pointerdown.left', 'capture', 'click.shift', 'click.once'])
    await page.mouse.click(20, 20, { button: 'right' })
    await page.mouse.click(20, 20, { button: 'middle' })
    expect(await events(page)).toEqual(['pointerdown.right', 'click.right.prevent', 'click.middle'])
    await page.mouse.dblclick(80, 80)
    await page.mouse.wheel(0, 10)
    await frames(page)
    const click = ['pointerdown.left', 'capture', 'click.exact']
    expect(await events(page)).toEqual([...click, ...click, 'dblclick', 'wheel'])
  })

  it.each([
    'rotate(180deg)', 'rotate(10deg)', 'scaleX(-1)', 'skewX(15deg) scale(0.7)', 'perspective(400px) rotateY(35deg)',
  ])('find their shape under %s', async (transform) => {
    const page = await mountInLab(await open(), site, `<div style="margin: 60px; width: 200px; transform: ${transform}">
      <i style="position: absolute; left: 20px; top: 20px" />
      <CanvasRenderer ref="renderer" :width="200" :height="200" style="display: block" @shape-click="log($event.id)">
        <CanvasRect id="red" :x="16" :y="16" :width="8" :height="8" />
      </CanvasRenderer></div>`)
    const { x, y } = await page.evaluate(() => document.querySelector('i').getBoundingClientRect().toJSON())
    await page.mouse.click(x, y)
    expect(await events(page)).toEqual(['red'])
  })
})

describe('a drag', () => {
  const DOT = '<CanvasCircle id="dot" v-model:x="s.x" v-model:y="s.y" :radius="20" fill="red" draggable'

  it('does not begin with a finger that slips', async () => {
    const page = await mount(`${DOT} @click="log('tap')" />`, { x: 50, y: 50 }, '', { hasTouch: true })
    await touch(page, [[50, 50]], [[56, 50]])
    expect(await events(page)).toEqual(['tap'])
    expect(await state(page)).toEqual({ x: 50, y: 50 })
  })

  it('by pen begins past a slip of its own', async () => {
    const page = await mount(`${DOT} @click="log('tap')" />`, { x: 50, y: 50 })
    const session = await page.context().newCDPSession(page)
    for (const to of [56, 90]) {
      for (const [type, x] of [['mousePressed', 50], ['mouseMoved', to], ['mouseReleased', to]]) {
        const pen = { pointerType: 'pen', button: 'left', clickCount: 1 }
        await session.send('Input.dispatchMouseEvent', { type, x, y: 50, ...pen })
        await frames(page, 3)
      }
    }
    await expect.poll(() => state(page)).toEqual({ x: 90, y: 50 })
    expect(await events(page)).toEqual(['tap'])
  })

  it('needs no further code, and does not scroll the page', async () => {
    const page = await mount(`${DOT} @click="log('tap')" />`, { x: 50, y: 150 }, '', { hasTouch: true })
    await page.evaluate(() => document.body.style.height = '3000px')
    await page.route(/\.js$/, route => route.abort())
    await touch(page, [[50, 150]], [[50, 120]], [[50, 60]])
    await expect.poll(() => state(page)).toEqual({ x: 50, y: 60 })
    expect(await events(page)).toEqual([])
    expect(await page.evaluate(() => scrollY)).toBe(0)
  })

  it('keeps the shape under the pointer while its group zooms', async () => {
    const page = await mount(`<CanvasGroup :scale="s.zoom">${DOT} /></CanvasGroup>`, { x: 50, y: 50, zoom: 1 })
    await moveTo(page, [50, 50])
    await page.mouse.down()
    await moveTo(page, [60, 55])
    await set(page, { zoom: 2 })
    await moveTo(page, [100, 60])
    expect(await state(page)).toEqual({ x: 50, y: 30, zoom: 2 })
  })

  it('goes on when the shape is made anew in another group', async () => {
    const page = await mount(`<CanvasGroup>${DOT} v-if="!s.isLifted" @dragstart="s.isLifted = true" /></CanvasGroup>
      <CanvasGroup>${DOT} v-if="s.isLifted" @dragend="log('end')" /></CanvasGroup>`, { x: 50, y: 50 })
    await drag(page, [50, 50], [60, 60], [100, 100], [150, 120])
    expect(await events(page)).toEqual(['end'])
    expect(await state(page)).toEqual({ x: 150, y: 120, isLifted: true })
  })

  it('tells the shape, and the targets that it crosses', async () => {
    const hear = names => names.map(name => `@${name}="log('${name}', $event.id, $event.dragged)"`).join(' ')
    const page = await mount(`<CanvasRect id="bin" :x="150" :width="100" :height="100"
      ${hear(['dragenter', 'dragleave', 'drop'])} />${DOT} ${hear(['dragstart', 'dragend'])} />`, { x: 50, y: 50 })
    await drag(page, [50, 50], [100, 50], [200, 50], [200, 200], [200, 60])
    expect(await events(page)).toEqual([
      'dragstart dot dot', 'dragenter bin dot', 'dragleave bin dot', 'dragenter bin dot', 'drop bin dot',
      'dragend dot dot',
    ])
  })
})

describe('among shapes', () => {
  it.each(['Transition', 'TransitionGroup', 'KeepAlive', 'Suspense'])('<%s> lets one come and go', async (name) => {
    const square = (condition, fill) =>
      `<CanvasRect ${condition} key="${fill}" :width="9" :height="9" fill="${fill}" />`
    const page = await mount(`<${name}>${square('v-if="s.on"', '#f00')}${square('v-else', '#00f')}</${name}>`)
    for (const [on, color] of [[true, RED], [false, BLUE], [true, RED]]) {
      await set(page, { on })
      await expect.poll(() => pixels(page, [5, 5])).toEqual([color])
    }
    expect(page.complaints).toEqual([])
  })

  it('HTML in a <Teleport> appears nowhere, and breaks nothing', async () => {
    const page = await mount(`<CanvasRect :width="9" :height="9" />
      <Teleport v-if="s.on" to="body"><textarea v-model="s.text" /></Teleport>`, { text: '' })
    await set(page, { on: true })
    expect(await page.locator('textarea').count()).toBe(0)
    expect(await pixels(page, [5, 5])).toEqual([BLACK])
    expect(page.complaints).toEqual([])
  })
})

describe('figures', () => {
  it.each([
    ['<CanvasArc :x="50" :y="50" :radius="40" :inner-radius="20" :start-angle="0" :end-angle="1.57" />',
      [71, 71], [56, 56]],
    ['<CanvasPolygon :x="50" :y="50" :sides="5" :radius="40" :inner-radius="15" />', [50, 25], [50, 75]],
    ['<CanvasLine :points="[10, 50, 90, 50]" :line-width="4" arrow="end" />', [80, 53], [20, 53]],
    ['<CanvasLine :points="[10, 90, 50, 10, 90, 90]" :line-width="6" :tension="1" />', [40, 13], [30, 50]],
    ['<CanvasBox :padding="20"><CanvasLine :points="[0, 0, 80, 0]" :line-width="4" arrow="start" /></CanvasBox>',
      [35, 23], [90, 23]],
    ['<CanvasRect :width="20" :height="20" fill="red" :shadow="{ color: \'#000\', x: 40 }" />', [50, 10], [30, 10]],
  ])('%s covers one point and not another', async (shape, within, without) => {
    expect(await pixels(await mount(shape), within, without)).toEqual([BLACK, CLEAR])
  })

  it('are exported at a scale of their own, whatever the screen', async () => {
    const shape = '<CanvasRect :x="299" :width="1" :height="300" />'
    const page = await mount(shape, {}, 'sizing="scale"', { viewport: { width: 100, height: 400 } })
    const url = await page.evaluate(() => window.lab.renderer.value.toDataURL({ scale: 2 }))
    const image = await decode(await fetch(url))
    expect(image.width).toBe(600)
    expect([image.at(597, 9), image.at(598, 9)]).toEqual([CLEAR, BLACK])
  })
})

describe('a transition', () => {
  const BAR = '<CanvasRect id="bar" :width="s.width" :height="9" :fill="s.fill" :transition="s.transition" />'
  const START = { width: 10, fill: '#f00', transition: { duration: 2500, easing: 'linear' } }
  const width = page => page.evaluate(() => window.lab.renderer.value.hitTest(1, 1).bounds.width)

  it('eases numbers and colours, turns back from where it is, and then rests', async () => {
    const page = await mount(BAR, START, '@rendered="log()"')
    await set(page, { width: 290, fill: '#00f' })
    await expect.poll(() => width(page), { interval: 10 }).toSatisfy(width => width > 60 && width < 280)
    const [[red, , blue]] = await pixels(page, [1, 1])
    expect(red).toBeGreaterThan(0)
    expect(blue).toBeGreaterThan(0)
    await set(page, { width: 5, fill: '#f00' })
    expect(await width(page)).toBeGreaterThan(20)
    await expect.poll(() => width(page), { timeout: 8000 }).toBe(5)
    await frames(page)
    await events(page)
    await frames(page, 10)
    expect(await events(page)).toEqual([])
  })

  it('is skipped for those who prefer reduced motion', async () => {
    const page = await mount(BAR, { ...START, transition: 600_000 }, '', { reducedMotion: 'no-preference' })
    await set(page, { width: 200 })
    await expect.poll(() => width(page)).toBeGreaterThan(START.width)
    expect(await width(page), 'without the preference').toBeLessThan(50)
    await page.emulateMedia({ reducedMotion: 'reduce' })
    await set(page, { width: 290 })
    await expect.poll(() => width(page)).toBeGreaterThan(50)
    expect(await width(page), 'with the preference').toBe(290)
  })
})

describe('<CanvasViewport>', () => {
  const VIEWPORT = `<CanvasViewport v-model:x="s.x" v-model:y="s.y" v-model:zoom="s.zoom" :max-zoom="3">
    <CanvasRect :x="95" :y="95" :width="10" :height="10" @click="log('click')" /></CanvasViewport>`
  const HOME = { x: 0, y: 0, zoom: 1 }

  it('pans by drag, zooms about the pointer within its limits, and takes the keyboard', async () => {
    const page = await mount(VIEWPORT, HOME)
    await drag(page, [100, 100], [120, 100], [150, 130])
    expect(await state(page)).toEqual({ x: 50, y: 30, zoom: 1 })
    expect(await events(page)).toEqual([])
    for (let turn = 0; turn < 6; turn++) {
      await page.mouse.wheel(0, -200)
      await frames(page, 2)
    }
    expect(await state(page)).toEqual(near({ x: -150, y: -170, zoom: 3 }))
    expect(await pixels(page, [163, 143], [167, 143])).toEqual([BLACK, CLEAR])
    await set(page, HOME)
    await page.getByRole('button').focus()
    for (const key of ['ArrowRight', '+']) await page.keyboard.press(key)
    expect(await state(page)).toEqual(near({ x: -87.5, y: -37.5, zoom: 1.25 }))
  })

  it('leaves the wheel and one finger to a page that scrolls, and zooms by pinch', async () => {
    const page = await mount(VIEWPORT, HOME, 'style="margin-bottom: 2000px; display: block"', { hasTouch: true })
    await page.evaluate(() => document.body.style.height = '3000px')
    await touch(page, [[100, 150], [200, 150]], [[80, 150], [220, 150]], [[50, 150], [250, 150]])
    expect(await state(page)).toEqual(near({ x: -150, y: -150, zoom: 2 }))
    await set(page, HOME)
    await page.mouse.click(400, 400)
    await moveTo(page, [200, 250])
    await page.mouse.wheel(0, 20)
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(20)
    await touch(page, [[200, 250]], [[200, 200]], [[200, 150]])
    expect(await state(page)).toEqual(HOME)
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(20)
  })
})

describe('<CanvasHandles>', () => {
  // A point x, y within the group is at 250 - 2y, 2x on the canvas.
  const TURNED = '<CanvasGroup :x="250" :rotation="Math.PI / 2" :scale="s.zoom">'
    + '<CanvasHandles v-model="s.frame" :keep-ratio="s.keepRatio" /></CanvasGroup>'
  const FRAME = { x: 40, y: 40, width: 40, height: 40, rotation: 0 }
  const frame = async page => (await state(page)).frame

  it('move, resize and turn within a turned and scaled group', async () => {
    const page = await mount(TURNED, { frame: FRAME, zoom: 2 })
    for (const [from, to, changes, keepRatio] of [
      [[130, 120], [110, 160], { x: 60, y: 50 }],
      [[90, 160], [70, 200], { width: 60, height: 50 }],
      [[90, 160], [70, 200], { width: 60, height: 60 }, true],
      [[198, 120], [130, 188], { x: 80, rotation: Math.PI / 2 }],
    ]) {
      await set(page, { frame: FRAME, keepRatio })
      await drag(page, from, to)
      expect(await frame(page)).toEqual(near({ ...FRAME, ...changes }))
    }
  })

  it('keep their size on screen, and take the keyboard', async () => {
    const page = await mount(TURNED, { frame: FRAME, zoom: 1 })
    for (const zoom of [1, 3]) {
      await set(page, { zoom })
      const [x, y] = [250 - 80 * zoom, 80 * zoom]
      expect((await pixels(page, [x - 3, y + 1], [x - 8, y + 1])).map(pixel => pixel[3])).toEqual([255, 0])
    }
    await page.getByRole('button').focus()
    for (const key of ['Shift+ArrowRight', 'Alt+ArrowDown']) await page.keyboard.press(key)
    expect(await frame(page)).toEqual({ ...FRAME, x: 50, height: 41 })
    await page.keyboard.press(']')
    expect((await frame(page)).rotation).toBeCloseTo(Math.PI / 36)
  })
})
