import fc from 'fast-check'
import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { frames, useBrowser } from '../helpers/browser'
import { drag, events, mounter, moveTo, near, set, state, touch } from '../helpers/lab'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()
const mount = mounter(open, site)

const hear = (...names) => names.map(name => `@${name}="log('${name}')"`).join(' ')
const cursor = page => page.$eval('canvas', canvas => canvas.style.cursor)
const focused = page => page.evaluate(() => document.activeElement.ariaLabel)
const VIEWPORT = '<CanvasViewport v-model:x="s.x" v-model:y="s.y" v-model:zoom="s.zoom" label="View"'
const HOME = { x: 0, y: 0, zoom: 1 }

describe('a press', () => {
  const SCENE = `<CanvasViewport v-if="s.hasAll" ${hear('dragstart', 'dragend', 'click')} @update:x="log('pan')">
    <CanvasRect v-if="s.hasShape" :x="50" :y="50" :width="200" :height="200" draggable cursor="move"
      @dragstart="log('start')" @dragend="log('end')" />
    <CanvasHandles v-model="s.frame" @dragstart="log('start')" @dragend="log('end')" /></CanvasViewport>`

  /** In the page: plays some moves as a browser would report them, and then lets everything go. */
  async function playOut({ moves, pointerType }) {
    const { state, events, settle } = window.lab
    const canvas = document.querySelector('canvas')
    const down = new Map()
    const send = (type, pointerId, [clientX, clientY], buttons = Number(down.has(pointerId))) => canvas.dispatchEvent(
      new PointerEvent(type, {
        pointerId, pointerType, clientX, clientY, buttons, bubbles: true, isPrimary: pointerId === 1,
      }),
    )
    for (const { what, second, at } of moves) {
      const id = second && pointerType === 'touch' && (down.has(1) || down.has(2)) ? 2 : 1
      const from = down.get(id)
      if (what === 'press' && !from && (id === 2 || !down.size)) {
        if (!down.size) events.push(['press'])
        send('pointerdown', id, at, 1)
        down.set(id, at)
      }
      if (what === 'move') send('pointermove', id, at)
      if (what === 'move' && from) down.set(id, at)
      if (['up', 'cancel', 'lose'].includes(what) && down.delete(id)) {
        send({ up: 'pointerup', cancel: 'pointercancel', lose: 'pointermove' }[what], id, from)
        if (what === 'up' && !down.size) send('click', id, from)
      }
      if (what === 'hasShape' || what === 'hasAll') {
        state[what] = !state[what]
        await settle(2)
      }
    }
    for (const [id, at] of down) send('pointerup', id, at, 0)
    state.hasAll = false
    await settle(2)
    const { cursor } = canvas.style
    Object.assign(state, { hasAll: true, hasShape: true, frame: { x: 20, y: 20, width: 100, height: 100 } })
    await settle(2)
    return { cursor, heard: events.splice(0).join(' ') }
  }

  it('keeps its rules under random presses, moves, releases, second fingers and removals', async () => {
    const page = await mount(SCENE, { hasAll: true, hasShape: true, frame: { x: 20, y: 20, width: 100, height: 100 } })
    const what = fc.constantFrom(
      ...Array(6).fill('press'), ...Array(10).fill('move'), 'up', 'up', 'up', 'cancel', 'lose', 'hasShape', 'hasAll',
    )
    const at = fc.constantFrom([10, 280], [70, 70], [120, 120], [200, 200], [201, 201], [280, 10])
    const moves = fc.array(fc.record({ what, second: fc.boolean(), at }), { minLength: 16, maxLength: 32 })
    const run = fc.record({ moves, pointerType: fc.constantFrom('mouse', 'touch') })
    let drags = 0
    for (const one of fc.sample(run, { seed: Number(process.env.SEED ?? 20), numRuns: 60, unbiased: true })) {
      const { cursor, heard } = await page.evaluate(playOut, one)
      const only = (...names) => heard.split(' ').filter(name => names.includes(name)).map(name => `${name} `).join('')
      expect(only('start', 'end'), JSON.stringify(one)).toMatch(/^(start end )*$/)
      expect(only('dragstart', 'dragend'), JSON.stringify(one)).toMatch(/^(dragstart dragend )*$/)
      expect(only('press', 'start', 'pan', 'click'), JSON.stringify(one)).not.toMatch(/(start|pan) click/)
      expect(cursor).toBe('')
      drags += only('start').length / 'start '.length
    }
    expect(drags).toBeGreaterThan(15)
    expect(page.complaints).toEqual([])
  })

  it('leaves no capture and no open drag after random moves of a real mouse', async () => {
    const page = await mount(SCENE, { hasAll: true, hasShape: true, frame: { x: 20, y: 20, width: 100, height: 100 } })
    const session = await page.context().newCDPSession(page)
    const isCaptured = () => page.$eval('canvas', canvas => canvas.hasPointerCapture(1))
    const what = fc.constantFrom('press', 'press', 'move', 'move', 'move', 'up', 'lose', 'hasShape', 'hasAll')
    // The last is beside the canvas.
    const at = fc.constantFrom([10, 280], [70, 70], [120, 120], [200, 200], [400, 100])
    const run = fc.array(fc.record({ what, at }), { minLength: 10, maxLength: 14 })
    let captures = 0
    for (const moves of fc.sample(run, { seed: Number(process.env.SEED ?? 20), numRuns: 10, unbiased: true })) {
      let isDown = false
      for (const { what, at: [x, y] } of [...moves, { what: 'up', at: [200, 200] }]) {
        if (what.startsWith('has')) {
          await set(page, { [what]: !(await state(page))[what] })
          continue
        }
        const type = (isDown ? { up: 'mouseReleased' } : { press: 'mousePressed' })[what] ?? 'mouseMoved'
        isDown = what === 'press' || (what === 'move' && isDown)
        const button = isDown || type === 'mouseReleased' ? 'left' : 'none'
        await session.send('Input.dispatchMouseEvent', { type, x, y, button, buttons: Number(isDown) })
        if (isDown) captures += Number(await isCaptured())
        else expect(await isCaptured(), JSON.stringify(moves)).toBe(false)
      }
      const heard = await events(page)
      const only = (...names) => heard.filter(name => names.includes(name)).map(name => `${name} `).join('')
      expect(only('start', 'end'), JSON.stringify(moves)).toMatch(/^(start end )*$/)
      expect(only('dragstart', 'dragend'), JSON.stringify(moves)).toMatch(/^(dragstart dragend )*$/)
      await set(page, { hasAll: true, hasShape: true })
    }
    expect(captures).toBeGreaterThan(10)
    expect(page.complaints).toEqual([])
  })

  it('is a click only on what both it and its release were on', async () => {
    const page = await mount(`<CanvasGroup @click="log('group')"><CanvasRect :width="50" :height="50" />
      <CanvasRect :x="100" :width="50" :height="50" ${hear('click')} /></CanvasGroup>`)
    await drag(page, [20, 20], [120, 20])
    expect(await events(page)).toEqual(['group'])
  })

  it('passes through a box that paints nothing, unless that listens itself', async () => {
    const page = await mount(`<CanvasGroup @click="log('group')"><CanvasBox :width="50" :height="50" />
      <CanvasBox :x="100" :width="50" :height="50" cursor="pointer" /></CanvasGroup>`)
    for (const x of [20, 120]) await page.mouse.click(x, 20)
    expect(await events(page)).toEqual(['group'])
  })

  it('whose release never comes ends its drag at the next move', async () => {
    const page = await mount(`<CanvasRect v-model:x="s.x" :width="50" :height="50" draggable ${hear('dragend')} />`, {
      x: 0,
    })
    await moveTo(page, [20, 20])
    await page.mouse.down()
    await moveTo(page, [40, 20])
    const session = await page.context().newCDPSession(page)
    await session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x: 200, y: 20, buttons: 0 })
    await frames(page)
    expect(await events(page)).toEqual(['dragend'])
    expect(await state(page)).toEqual({ x: 20 })
    expect(await page.$eval('canvas', canvas => canvas.hasPointerCapture(1))).toBe(false)
  })

  it('leaves no cursor behind a shape that it removes', async () => {
    const page = await mount('<CanvasRect v-if="!s.off" :width="50" :height="50" cursor="pointer" @click="s.off=1" />')
    await page.mouse.click(20, 20)
    await expect.poll(() => cursor(page)).toBe('')
  })

  it('finds a curve in a list that came later', async () => {
    const page = await mount('', { list: [] }, ':draw-instructions="s.list" @shape-click="log($event.id)"')
    const curve = { type: 'bezierCurveTo', cp1x: 60, cp1y: 180, cp2x: 240, cp2y: 180, x: 280, y: 20 }
    await set(page, { list: [{ type: 'moveTo', x: 20, y: 20 }, curve, { type: 'fill', id: 'leaf' }] })
    await page.mouse.click(150, 75)
    expect(await events(page)).toEqual(['leaf'])
  })
})

describe('in a viewport', () => {
  it('a pinch that begins on a draggable shape zooms', async () => {
    const shape = '<CanvasRect v-model:x="s.left" :width="300" :height="300" draggable />'
    const page = await mount(`${VIEWPORT}>${shape}</CanvasViewport>`, { ...HOME, left: 0 }, '', { hasTouch: true })
    await touch(page, [[100, 150], [200, 150]], [[80, 150], [220, 150]], [[50, 150], [250, 150]])
    expect(await state(page)).toEqual(near({ x: -150, y: -150, zoom: 2, left: 0 }))
  })

  it('a shape that stops the press keeps the view still', async () => {
    const page = await mount(
      `${VIEWPORT}><CanvasRect :width="99" :height="99" @pointerdown.stop="log()" /></CanvasViewport>`, HOME,
    )
    await drag(page, [20, 20], [80, 80])
    expect(await state(page)).toEqual(HOME)
  })

  it('one finger pans after a tap, and scrolls the page again once the focus has left', async () => {
    const page = await mount(`${VIEWPORT} />`, HOME, '', { hasTouch: true })
    await page.evaluate(() => document.body.style.height = '3000px')
    await page.touchscreen.tap(150, 150)
    await expect.poll(() => focused(page)).toBe('View')
    await touch(page, [[200, 250]], [[200, 200]], [[200, 150]])
    await page.evaluate(() => document.activeElement.blur())
    await touch(page, [[200, 250]], [[200, 200]], [[200, 150]])
    expect(await state(page)).toEqual({ ...HOME, y: -100 })
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(0)
  })

  it('a click gives a shape the focus, and Tab brings the next into view', async () => {
    const page = await mount(`${VIEWPORT}><CanvasRect v-for="x in [280, 900]" :x :y="20" :width="40" :height="40"
      :label="'At ' + x" @click="log()" /></CanvasViewport>`, HOME)
    await page.mouse.click(290, 30)
    expect(await focused(page)).toBe('At 280')
    expect(await state(page)).toEqual(HOME)
    await page.keyboard.press('Tab')
    expect(await focused(page)).toBe('At 900')
    expect(await state(page)).toEqual({ ...HOME, x: -656 })
  })
})

it('many labelled shapes are one stop for Tab, with keys to go through them', async () => {
  const page = await mount(`<CanvasRect v-for="n in 300" :key="n" :x="n - 1" :width="1" :height="9" :label="'No. ' + n"
    @click="log(n)" /><template #overlay><button aria-label="After" /></template>`)
  const visited = []
  for (const key of ['Tab', 'ArrowRight', 'End', 'PageUp', 'Enter', 'Tab', 'Shift+Tab']) {
    await page.keyboard.press(key)
    visited.push(await focused(page))
  }
  expect(visited.join()).toBe('No. 1,No. 2,No. 300,No. 299,No. 299,After,No. 299')
  expect(await events(page)).toEqual(['299'])
  await expect.poll(() => page.getByRole('button', { name: 'No. 100' }).boundingBox())
    .toEqual(near({ x: 99, y: 0, width: 1, height: 9 }))
})

describe('<CanvasHandles>', () => {
  const FRAME = { x: 60, y: 60, width: 100, height: 60 }

  it('are above later shapes, tell of a resize, and end it with no drop and no click', async () => {
    const page = await mount(`<CanvasHandles id="a" v-model="s.frame" @dragstart="log('start', $event.id)"
      @drag="log(s.frame.width)" ${hear('dragend')} />
      <CanvasRect :x="140" :width="150" :height="200" ${hear('click', 'drop', 'pointerdown')} />`, { frame: FRAME })
    await drag(page, [160, 90], [200, 90])
    expect(await events(page)).toEqual(['start a', '140', 'dragend'])
  })

  it('tell of a turn as of a drag', async () => {
    const page = await mount(`<CanvasHandles id="a" v-model="s.frame" @dragstart="log('start', $event.id)"
      @drag="log(Math.round(s.frame.rotation * 180 / Math.PI))" ${hear('dragend', 'click')} />`, { frame: FRAME })
    // From the knob above the frame, around its middle at 110, 90.
    await drag(page, [110, 32], [160, 40], [170, 90])
    expect(await events(page)).toEqual(['start a', '45', '90', 'dragend'])
  })

  it.each([
    ['without a height keeps no ratio', { height: 0 }, [160, 60], [200, 100], { width: 140, height: 40 }],
    ['that was drawn upwards stays so', { y: 110, height: -60 }, [160, 110], [190, 110], { width: 130, height: -78 }],
    ['that is small moves by its middle', { width: 20, height: 20 }, [70, 70], [90, 70], { x: 80, width: 20 }],
  ])('a frame %s', async (_, given, from, to, wanted) => {
    const page = await mount('<CanvasHandles v-model="s.frame" keep-ratio />', { frame: { ...FRAME, ...given } })
    await drag(page, from, to)
    expect((await state(page)).frame).toMatchObject(near(wanted))
  })

  it('are round in a stretched group, and have the cursors that suit the screen', async () => {
    const page = await mount(`<CanvasGroup :x="250" :rotation="Math.PI / 2" :scale="{ x: 2, y: 1 }">
      <CanvasHandles v-model="s.frame" /></CanvasGroup>`, { frame: { x: 20, y: 40, width: 60, height: 80 } })
    const cursors = []
    // The knob is at 170, 160.
    for (const point of [[170, 160], [170, 173], [170, 176], [183, 160], [186, 162], [130, 100]]) {
      await moveTo(page, point)
      cursors.push(await cursor(page))
    }
    expect(cursors).toEqual(['ns-resize', 'ns-resize', '', 'ns-resize', '', 'ew-resize'])
  })
})
