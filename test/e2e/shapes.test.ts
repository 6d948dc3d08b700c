import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { bitmap, frames, handOver, mountInLab, photograph, useBrowser, visit } from '../helpers/browser'
import { BLACK, BLUE, CLEAR, decode, difference, GREEN, RED } from '../helpers/pixels'
import { fetchPage } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()

const mount = async (shapes, state = {}, attributes = '', options = {}) =>
  mountInLab(
    await open(options), site, `<CanvasRenderer ref="renderer" ${attributes}>${shapes}</CanvasRenderer>`, state,
  )
const takeEvents = page => page.evaluate(() => window.lab.events.splice(0))
const state = page => page.evaluate(() => ({ ...window.lab.state }))
const RENDERER_EVENTS = ['click', 'enter', 'leave'].map(name => `@shape-${name}="log('${name}', $event.id)"`).join(' ')

describe('shapes', () => {
  it('are drawn in template order on both sides, through users\' own and async components', async () => {
    const { src, meta, html } = await fetchPage(site, '/shapes')
    const page = await visit(await open(), `${site.url}/shapes`)
    for (const image of [
      await decode(await site.fetch(src)), await decode(await fetch(meta['og:image'])), await bitmap(page),
    ]) {
      expect([5, 30, 45, 55, 85, 125, 155, 225].map(x => image.at(x, 5)))
        .toEqual([BLUE, CLEAR, GREEN, RED, GREEN, BLUE, CLEAR, CLEAR])
      expect([image.at(5, 50), image.at(215, 15)]).toEqual([BLACK, [0, 0, 0, 64]])
    }
    expect(html).not.toContain('canvas-shape')
    expect(await page.locator('.nuxt-canvas-stage :not(.nuxt-canvas-sizer)').count()).toBe(1)
    // The async shape found its data in the payload.
    expect(page.requested.filter(url => url.includes('/api/color'))).toEqual([])

    await page.click('button')
    await frames(page)
    const changed = await bitmap(page)
    expect([5, 30, 155].map(x => changed.at(x, 5))).toEqual([RED, RED, RED])
    expect(page.complaints).toEqual([])
  })

  it.each([1, 2])('hand over unseen at pixel ratio %i', async (deviceScaleFactor) => {
    const { changed, shift } = await handOver(await open({ deviceScaleFactor }), `${site.url}/shapes`)
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(shift, 'layout shift').toBe(0)
  })

  it('follow edits inside a prop, a slot that comes and goes, and report what is invalid', async () => {
    const shapes = '<template v-if="s.shown" #default>'
      + '<CanvasLine :points="s.points" :line-width="10" /><CanvasCircle :radius="-1" /></template>'
    const page = await mount(shapes, { points: [0, 5, 10, 5], shown: false }, `@error="log($event.message)"`)
    await page.evaluate(() => window.lab.state.shown = true)
    await expect.poll(async () => (await bitmap(page)).at(5, 5)).toEqual(BLACK)
    await page.evaluate(() => window.lab.state.points.push(90, 5))
    await expect.poll(async () => (await bitmap(page)).at(80, 5)).toEqual(BLACK)
    await page.evaluate(() => window.lab.state.shown = false)
    await expect.poll(async () => (await bitmap(page)).at(5, 5)).toEqual(CLEAR)
    expect(await takeEvents(page)).toEqual([['<CanvasCircle>: "radius" must not be negative']])
  })
})

describe('events', () => {
  const listen = name => [
    'click', 'pointerdown', 'pointerup', 'pointerenter', 'pointerleave',
  ].map(event => `@${event}="log('${name} ${event}')"`).join(' ')

  it('reach the shape, bubble to its group, pass through a caption, and can be stopped', async () => {
    const page = await mount(`<CanvasGroup :x="50" id="group" ${listen('group')}>
      <CanvasRect :width="40" :height="40" cursor="pointer" ${listen('rect')} />
      <CanvasCircle :x="80" :y="20" :radius="20" @click.stop="log('circle', $event.x, $event.bounds)" />
    </CanvasGroup><CanvasRect :x="50" :width="40" :height="40" fill="red" />`, {}, RENDERER_EVENTS)
    await page.mouse.click(60, 10)
    expect((await takeEvents(page)).map(event => event.join(' '))).toEqual([
      'group pointerenter', 'rect pointerenter', 'enter group', 'rect pointerdown', 'group pointerdown',
      'rect pointerup', 'group pointerup', 'rect click', 'group click', 'click group',
    ])
    expect(await page.$eval('canvas', canvas => getComputedStyle(canvas).cursor)).toBe('pointer')
    await page.mouse.click(130, 20)
    expect(await takeEvents(page)).toEqual([
      ['rect pointerleave'],
      ['group pointerdown'],
      ['group pointerup'],
      ['circle', 130, { x: 110, y: 0, width: 40, height: 40 }],
    ])
    // Inside the circle's box, but outside the circle.
    await page.mouse.click(112, 2)
    expect(await takeEvents(page)).toEqual([['group pointerleave'], ['leave', 'group']])
  })

  it('drag by mouse in the group\'s units, and do not end in a click', async () => {
    const page = await mount(`<CanvasGroup :scale="2">
      <CanvasRect v-model:x="s.x" v-model:y="s.y" :width="10" :height="10" draggable @click="log('click')" />
      </CanvasGroup>
      <CanvasRect :x="200" :width="20" :height="20" draggable />`, { x: 5, y: 5 })
    for (const [from, to] of [[[15, 15], [115, 55]], [[210, 10], [260, 110]]]) {
      await page.mouse.move(...from)
      await page.mouse.down()
      await page.mouse.move(...to, { steps: 2 })
      await page.mouse.up()
    }
    await frames(page)
    const image = await bitmap(page)
    expect(await state(page)).toEqual({ x: 55, y: 25 })
    expect(await takeEvents(page)).toEqual([])
    expect([image.at(260, 110), image.at(210, 10)]).toEqual([BLACK, CLEAR])
  })

  it('drag by touch without scrolling, while a touch elsewhere scrolls', async () => {
    const page = await mount(
      '<CanvasRect v-model:y="s.y" :width="60" :height="60" draggable />',
      { y: 200 },
      ':height="2000"',
      { hasTouch: true },
    )
    const session = await page.context().newCDPSession(page)
    const swipe = async (x) => {
      for (const [type, y] of [
        ['touchStart', 230], ['touchMove', 200], ['touchMove', 160], ['touchMove', 130], ['touchEnd'],
      ]) {
        await session.send('Input.dispatchTouchEvent', { type, touchPoints: y ? [{ x, y }] : [] })
        await frames(page, 2)
      }
    }
    await swipe(30)
    expect(await state(page)).toEqual({ y: 100 })
    expect(await page.evaluate(() => scrollY)).toBe(0)
    await swipe(200)
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(0)
  })

  it('reach a labelled shape by keyboard, with a name and a visible focus', async () => {
    const page = await mount(`<CanvasRect v-for="(name, index) in s.names" :key="name"
      :x="20 + index * 60" :y="20" :width="40" :height="40" fill="gold" :label="name" @click="log(name)" />
      <CanvasRect :width="9" :height="9" label="Not clickable" />`, { names: ['One', 'Two'] })
    const unfocused = await photograph(page)
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    await page.keyboard.press('Tab')
    await page.keyboard.press('Space')
    expect(difference(unfocused, await photograph(page))).toBeGreaterThan(0.5)
    expect(await page.getByRole('button', { name: 'Two' }).boundingBox())
      .toMatchObject({ x: expect.closeTo(80, 0), width: expect.closeTo(40, 0) })
    await page.evaluate(() => window.lab.state.names.reverse())
    await frames(page)
    await page.keyboard.press('Enter')
    expect(await takeEvents(page)).toEqual([['One'], ['Two'], ['Two']])
    expect(await page.getByRole('button').count()).toBe(2)
  })
})

describe('a list with ids', () => {
  const list = [
    { type: 'save' }, { type: 'translate', x: 50, y: 50 }, { type: 'rect', x: -50, y: -50, width: 100, height: 60 },
    { type: 'clip' }, { type: 'rotate', angle: Math.PI / 4 },
    { type: 'fillRect', x: -20, y: -20, width: 40, height: 40, id: 'diamond' }, { type: 'restore' },
    { type: 'lineWidth', width: 12 }, { type: 'stroke', path: 'M120 20H200', id: 0 },
    { type: 'font', value: '30px Inter' }, { type: 'fillText', text: 'Word', x: 120, y: 100, id: 'word' },
    { type: 'drawImage', src: '/red.png', x: 250, y: 100, id: 'image' },
  ]

  it('is hit by geometry alone', async () => {
    const page = await open()
    await page.addInitScript(() => CanvasRenderingContext2D.prototype.getImageData = undefined)
    await mountInLab(page, site, '<CanvasRenderer ref="renderer" :draw-instructions="s.list" />', { list })
    const points = [[50, 25], [32, 32], [50, 70], [160, 25], [160, 28], [150, 90], [150, 110], [269, 119], [271, 119]]
    expect(await page.evaluate(
      points => points.map(([x, y]) => window.lab.renderer.value.hitTest(x, y)?.id ?? null), points,
    ))
      .toEqual(['diamond', null, null, 0, null, 'word', null, 'image', null])
  })

  it('gives events in the drawing\'s units and the overlay its bounds in CSS pixels', async () => {
    const overlay = `<template #overlay="{ hovered }">
      <b v-if="hovered" style="position: absolute"
        :style="{ left: hovered.bounds.x + 'px', top: hovered.bounds.y + 'px' }">{{ hovered.id }}</b></template>`
    const page = await mount(
      overlay,
      { list },
      `sizing="scale" :draw-instructions="s.list" `
      + `${RENDERER_EVENTS.replace('$event.id', '$event.id, $event.x, $event.bounds')}`,
      { deviceScaleFactor: 2 },
    )
    await page.mouse.click(780, 345)
    expect(await page.locator('b').boundingBox()).toMatchObject({ x: 750, y: 300 })
    // The shape leaves from under a pointer that stays.
    await page.evaluate(() => window.lab.state.list.pop())
    await page.waitForSelector('b', { state: 'detached' })
    expect(await takeEvents(page)).toEqual([
      ['enter', 'image'], ['click', 'image', 260, { x: 250, y: 100, width: 20, height: 20 }], ['leave', 'image'],
    ])
  })

  it('costs nothing where nobody listens', async () => {
    const page = await open()
    await page.addInitScript(() => CanvasRenderingContext2D.prototype.isPointInPath = () => window.tested = true)
    await mountInLab(
      page,
      site,
      '<CanvasRenderer ref="renderer" :draw-instructions="s.list">'
      + '<CanvasRect :width="99" :height="99" /></CanvasRenderer>',
      { list },
    )
    await page.mouse.click(50, 40)
    expect(await page.evaluate(() => window.tested)).toBeUndefined()
  })
})
