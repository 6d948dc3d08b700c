import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { bitmap, frames, holdBack, mountInLab, useBrowser } from '../helpers/browser'
import { BLACK, BLUE, CLEAR, decode, GREEN, inked, RED } from '../helpers/pixels'
import { longList, square } from '../helpers/route'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()

const RENDERER = `<CanvasRenderer ref="renderer" v-bind="s.props" :draw-instructions="s.list"
  @rendered="log('rendered')" @error="log('error', $event.message, $event.index, $event.field)" />`
const mount = async (template, state, options) => mountInLab(await open.shared(options), site, template, state)
const change = async (page, edit, argument) => {
  await page.evaluate(edit, argument)
  await frames(page)
}
const pixel = async (page, x = 5, y = 5) => (await bitmap(page)).at(x, y)
const events = (page, name) => page.evaluate(name => window.lab.events.filter(event => event[0] === name), name)
const attributes = page => page.$eval('canvas', canvas => [canvas.width, canvas.height])
const box = page => page.$eval('canvas', canvas => [canvas.offsetWidth, canvas.offsetHeight])

/** Counts the animation frames that anything but the test asks for. */
const framesAskedFor = page => page.evaluate(async () => {
  const original = window.requestAnimationFrame
  let count = 0
  window.requestAnimationFrame = callback => (count++, original(callback))
  for (let frame = 0; frame < 12; frame++) await new Promise(original)
  window.requestAnimationFrame = original
  return count
})

describe('redrawing', () => {
  it.each([
    ['short', square('red')], ['long', longList('red')],
  ])('follows a %s list that is edited in place, pushed to or replaced', async (_, list) => {
    const page = await mount(RENDERER, { list })
    expect(await pixel(page)).toEqual(RED)
    await change(page, () => window.lab.state.list.at(-2).color = 'blue')
    expect(await pixel(page)).toEqual(BLUE)
    // Once at rest, a long list is no longer polled, and must be heard from all the same.
    await frames(page, 35)
    expect(await framesAskedFor(page)).toBe(0)
    await change(page, more => window.lab.state.list.push(...more), square('green'))
    expect(await pixel(page)).toEqual(GREEN)
    await change(page, () => window.lab.state.list = [])
    expect(inked(await bitmap(page))).toBe(0)
    expect(await events(page, 'rendered')).toHaveLength(4)
  })

  it('sees an edit deep inside a gradient', async () => {
    const stops = [{ offset: 0, color: 'red' }]
    const page = await mount(RENDERER, {
      list: [{ type: 'fillStyle', gradient: { kind: 'linear', x0: 0, y0: 0, x1: 9, y1: 0, stops } }, square()[1]],
    })
    await change(page, () => window.lab.state.list[0].gradient.stops[0].color = 'blue')
    expect(await pixel(page)).toEqual(BLUE)
  })

  it('paints once for many changes in a frame, and not at all for an equal list', async () => {
    const page = await mount(RENDERER, { list: square('red') })
    await change(page, async () => {
      for (let x = 1; x < 20; x++) await (window.lab.state.list[1].x = x, window.lab.Vue.nextTick())
    })
    await change(page, () => window.lab.state.list = JSON.parse(JSON.stringify(window.lab.state.list)))
    expect(await events(page, 'rendered')).toHaveLength(2)
  })

  it('starts from a clean state, whatever the last list left behind', async () => {
    const mess = [
      { type: 'save' }, { type: 'rect', x: 50, y: 50, width: 9, height: 9 }, { type: 'clip' },
      { type: 'scale', x: 3, y: 3 }, { type: 'globalAlpha', value: 0.1 }, ...square('red'),
    ]
    const page = await mount(RENDERER, { list: mess })
    await change(page, list => window.lab.state.list = list, [{ type: 'restore' }, { type: 'fill' }, square()[1]])
    const image = await bitmap(page)
    expect(image.at(5, 5)).toEqual(BLACK)
    expect(inked(image)).toBe(400)
  })

  it('never lets a list that waited for an image paint over a newer one', async () => {
    const page = await mount(RENDERER, { list: square('green') })
    const release = await holdBack(page, /red\.png/)
    await change(page, () => window.lab.state.list = [{ type: 'drawImage', src: '/red.png', x: 0, y: 0 }])
    expect(await pixel(page)).toEqual(GREEN)
    await change(page, list => window.lab.state.list = list, square('blue'))
    await Promise.all([page.waitForResponse(/red\.png/), release()])
    await frames(page, 10)
    expect(await pixel(page)).toEqual(BLUE)
  })

  it('paints again after a lost context', async () => {
    const page = await mount(RENDERER, { list: square('red') })
    await change(page, () => {
      const canvas = document.querySelector('canvas')
      canvas.getContext('2d').reset()
      canvas.dispatchEvent(new Event('contextrestored'))
    })
    expect(await pixel(page)).toEqual(RED)
  })

  it('rests in <KeepAlive>, catches up on return, and leaves nothing running when unmounted', async () => {
    const page = await mount(
      `<KeepAlive v-if="s.mounted">${RENDERER.replace('ref=', 'v-if="s.shown" @tick="() => {}" ref=')}</KeepAlive>`,
      { list: square('red'), shown: true, mounted: true },
    )
    expect(await framesAskedFor(page)).toBeGreaterThan(0)
    await change(page, () => window.lab.state.shown = false)
    await change(page, () => window.lab.state.list[0].color = 'blue')
    expect(await framesAskedFor(page)).toBe(0)
    await change(page, () => window.lab.state.shown = true)
    expect(await pixel(page)).toEqual(BLUE)
    await change(page, () => window.lab.state.mounted = false)
    await change(page, () => window.lab.state.list[0].color = 'red')
    expect(await framesAskedFor(page)).toBe(0)
    expect(await events(page, 'rendered')).toHaveLength(2)
    expect(page.complaints).toEqual([])
  })

  it('waits for the viewport with loading="lazy"', async () => {
    const page = await mount(`<div style="height: 3000px" />${RENDERER}`, {
      list: square('red'),
      props: { loading: 'lazy' },
      staysPending: true,
    })
    expect(await pixel(page)).toEqual(CLEAR)
    await page.locator('canvas').scrollIntoViewIfNeeded()
    await expect.poll(() => pixel(page)).toEqual(RED)
  })
})

describe('size', () => {
  it('follows the props, and is blank without a list or a size', async () => {
    const page = await mount(RENDERER, { props: {} })
    expect(await attributes(page)).toEqual([300, 150])
    expect(inked(await bitmap(page))).toBe(0)
    await change(
      page, list => Object.assign(window.lab.state, { list, props: { width: '333', height: 77 } }), square('red'),
    )
    expect(await attributes(page)).toEqual([333, 77])
    expect(await box(page)).toEqual([333, 77])
    expect(await pixel(page)).toEqual(RED)
    await change(page, () => window.lab.state.props.width = 0)
    expect(await attributes(page)).toEqual([0, 77])
    expect(await box(page)).toEqual([0, 77])
    expect(await events(page, 'error')).toEqual([])
    expect(page.complaints).toEqual([])
  })

  it('stays sharp when the pixel ratio changes, unless pixelRatio pins it', async () => {
    const page = await mountInLab(await open(), site, RENDERER, { list: square('red'), props: {} })
    const session = await page.context().newCDPSession(page)
    for (const [index, deviceScaleFactor] of [3, 1.5].entries()) {
      await session.send('Emulation.setDeviceMetricsOverride', {
        width: 800 + index,
        height: 600,
        deviceScaleFactor,
        mobile: false,
      })
      await expect.poll(() => attributes(page)).toEqual([300 * deviceScaleFactor, 150 * deviceScaleFactor])
    }
    expect(await box(page)).toEqual([300, 150])
    expect(inked(await bitmap(page))).toBe(900)
    await change(page, () => window.lab.state.props.pixelRatio = 1)
    expect(await attributes(page)).toEqual([300, 150])
  })

  it('scales to the parent\'s width', async () => {
    const page = await mount(`<div :style="{ width: s.width }">${RENDERER}</div>`, {
      width: '600px',
      list: square('red'),
      props: { sizing: 'scale' },
    })
    expect(await box(page)).toEqual([600, 300])
    expect(await attributes(page)).toEqual([600, 300])
    expect(inked(await bitmap(page))).toBe(1600)
    await change(page, () => window.lab.state.width = '150px')
    expect(await box(page)).toEqual([150, 75])
    expect(inked(await bitmap(page))).toBe(100)
  })

  it('fills the parent\'s box, and tells a function its size', async () => {
    const list = `size => [{ type: 'fillRect', x: size.width - 10, y: size.height - 10, width: 5, height: 5 }]`
    const page = await mount(
      `<div :style="s.box"><CanvasRenderer ref="renderer" sizing="fill" :draw-instructions="${list}" /></div>`,
      { box: 'width: 500px; height: 80px' },
    )
    expect(await attributes(page)).toEqual([500, 80])
    expect(await pixel(page, 492, 72)).toEqual(BLACK)
    await change(page, () => window.lab.state.box = 'width: 100px; height: 400px')
    expect(await attributes(page)).toEqual([100, 400])
    expect(await pixel(page, 92, 392)).toEqual(BLACK)
  })
})

describe('its interface', () => {
  it('skips an invalid instruction and a missing image, says so once each, and recovers', async () => {
    const slots = '><template #error="{ error }"><b>{{ error.field }}</b></template>'
      + '<template #overlay="{ status }"><i>{{ status }}</i></template></CanvasRenderer>'
    const list = [
      { type: 'arc', x: 0, y: 0, radius: -1, startAngle: 0, endAngle: 1 },
      { type: 'drawImage', src: '/gone.png', x: 0, y: 0 },
      ...square('red'),
    ]
    const page = await mount(RENDERER.replace('/>', slots), { list })
    await change(page, () => window.lab.state.list[2].color = 'blue')
    expect(await pixel(page)).toEqual(BLUE)
    expect(await page.textContent('b')).toBe('radius')
    expect(await page.textContent('i')).toBe('error')
    expect(await events(page, 'error')).toEqual([
      ['error', 'Instruction 0 (arc): "radius" must not be negative', 0, 'radius'],
      ['error', expect.stringContaining('The image "/gone.png" did not load'), undefined, undefined],
    ])
    await change(page, () => window.lab.state.list.splice(0, 2))
    expect(await page.locator('b').count()).toBe(0)
    expect(await page.textContent('i')).toBe('ready')
  })

  it('shows the pending slot until the first paint', async () => {
    const page = await open()
    const release = await holdBack(page, /red\.png/)
    const template = RENDERER.replace('/>', '><template #pending><b>Wait</b></template></CanvasRenderer>')
    await mountInLab(page, site, template, {
      list: [{ type: 'drawImage', src: '/red.png', x: 0, y: 0 }],
      staysPending: true,
    })
    expect(await page.textContent('b')).toBe('Wait')
    release()
    await page.waitForSelector('b', { state: 'detached' })
    expect(await pixel(page)).toEqual(RED)
  })

  it('passes class, style and listeners through', async () => {
    const page = await mount(
      `<CanvasRenderer ref="renderer" class="mine" style="margin-left: 40px" @click="log('click', $event.offsetX)" />`,
      {},
    )
    await page.mouse.click(50, 10)
    expect(await events(page, 'click')).toEqual([['click', 10]])
    expect(await page.locator('.mine canvas').count()).toBe(1)
  })

  it('exports what is current, even before the next frame', async () => {
    const page = await mount(RENDERER, { list: square('red') })
    const { url, type, isCanvas } = await page.evaluate(async () => {
      const { state, renderer: { value: renderer } } = window.lab
      state.list[0].color = 'blue'
      return {
        url: renderer.toDataURL(),
        type: (await renderer.toBlob('image/webp')).type,
        isCanvas: renderer.canvas === document.querySelector('canvas'),
      }
    })
    expect((await decode(url)).at(5, 5)).toEqual(BLUE)
    expect(type).toBe('image/webp')
    expect(isCanvas).toBe(true)
  })

  it('degrades, and does not throw, where the context lacks newer features', async () => {
    const page = await open()
    await page.addInitScript(() => {
      for (const name of [
        'reset', 'roundRect', 'filter', 'letterSpacing', 'wordSpacing', 'fontStretch', 'fontVariantCaps', 'fontKerning',
        'textRendering', 'lang', 'createConicGradient',
      ]) {
        Reflect.deleteProperty(CanvasRenderingContext2D.prototype, name)
      }
      delete Intl.Segmenter
    })
    await mountInLab(page, site, RENDERER, { list: square('red', 100) })
    await change(page, list => window.lab.state.list = list, [
      { type: 'filter', value: 'blur(9px)' }, { type: 'letterSpacing', value: '2px' },
      { type: 'roundRect', x: 0, y: 0, width: 20, height: 20, radii: 9 }, { type: 'fill' },
      { type: 'textBox', text: 'Zwölf Boxkämpfer', x: 0, y: 40, width: 50 },
      { type: 'fillStyle', gradient: { kind: 'conic', startAngle: 0, x: 0, y: 0, stops: [] } },
    ])
    await expect.poll(() => pixel(page, 0, 0)).toEqual(BLACK)
    expect(await pixel(page, 105, 5)).toEqual(CLEAR)
    expect(await events(page, 'error')).toEqual([])
    expect(page.complaints).toEqual([])
  })
})

describe('tick', () => {
  it('paints a handler\'s change in the same frame, for lists and shapes', async () => {
    const template = `<CanvasRenderer ref="renderer" :draw-instructions="s.list" @tick="s.onTick?.($event)">
      <CanvasRect :x="s.list[0].x" :y="9" :width="1" :height="1" /></CanvasRenderer>`
    const page = await mount(template, { list: [{ type: 'fillRect', x: 0, y: 0, width: 1, height: 1 }] })
    const seen = await page.evaluate(() => new Promise((resolve) => {
      const { state } = window.lab
      const ctx = document.querySelector('canvas').getContext('2d')
      const seen = []
      state.onTick = ({ delta }) => {
        const x = ++state.list[0].x
        // Runs after all of this frame's callbacks, and before the next frame's tick.
        const observer = new ResizeObserver(() => {
          observer.disconnect()
          if (seen.push([0, 9].map(y => ctx.getImageData(x, y, 1, 1).data[3]).concat(delta > 0)) === 5) resolve(seen)
        })
        observer.observe(document.body)
      }
    }))
    expect(seen).toEqual(Array.from({ length: 5 }, () => [255, 255, true]))
  })

  it('runs only while someone listens and the canvas is on screen', async () => {
    const page = await mount(
      `<CanvasRenderer ref="renderer" v-on="s.listening ? { tick: () => log('tick') } : {}" />`
      + `<div style="height: 3000px" />`,
      { listening: false },
    )
    expect(await framesAskedFor(page)).toBe(0)
    await change(page, () => window.lab.state.listening = true)
    expect((await events(page, 'tick')).length).toBeGreaterThan(0)
    await change(page, () => scrollTo(0, 2000))
    await expect.poll(() => framesAskedFor(page)).toBe(0)
    await change(page, () => scrollTo(0, 0))
    await expect.poll(() => framesAskedFor(page)).toBeGreaterThan(0)
  })
})

describe('canvases that the user owns', () => {
  it('v-draw follows a list, the canvas\'s size, and an object that draws itself', async () => {
    const page = await mount('<canvas v-draw="s.drawing" :width="s.width" height="30" />', {
      drawing: square('red'),
      width: 40,
      color: 'green',
    })
    await change(page, () => window.lab.state.drawing[0].color = 'blue')
    await change(page, () => window.lab.state.width = 80)
    expect(await attributes(page)).toEqual([80, 30])
    expect(await pixel(page)).toEqual(BLUE)
    await change(page, () => window.lab.state.drawing = {
      draw(canvas) {
        canvas.width = 50
        Object.assign(canvas.getContext('2d'), { fillStyle: window.lab.state.color }).fillRect(0, 0, 9, 9)
      },
    })
    expect(await pixel(page)).toEqual(GREEN)
    await change(page, () => window.lab.state.color = 'red')
    expect(await pixel(page)).toEqual(RED)
    expect(await framesAskedFor(page)).toBe(0)
    expect(page.complaints).toEqual([])
  })

  it('useCanvas() sizes the canvas for a whole drawing', async () => {
    const page = await mount('<canvas />', {}, { deviceScaleFactor: 2 })
    await change(page, instructions => window.drawn = window.lab.useCanvas(document.querySelector('canvas'), {
      width: 50,
      height: 30,
      instructions,
    }), square('red'))
    expect(await attributes(page)).toEqual([100, 60])
    expect(await box(page)).toEqual([50, 30])
    expect(await pixel(page, 39, 39)).toEqual(RED)
    expect(await page.evaluate(() => window.drawn.status.value)).toBe('ready')
  })

  it('<CanvasElement> keeps pixels through swapping, null and v-if', async () => {
    const page = await mount(
      '<template v-if="s.shown"><CanvasElement v-for="(el, index) in s.canvases" :key="index" :el="el" /></template>',
      { canvases: [], shown: true },
    )
    const reds = () =>
      page.$$eval('canvas', all => all.map(canvas => canvas.getContext('2d').getImageData(0, 0, 1, 1).data[0]))
    await change(page, () => window.lab.state.canvases = [10, 20].map((red) => {
      const canvas = document.createElement('canvas')
      Object.assign(canvas.getContext('2d'), { fillStyle: `rgb(${red} 0 0)` }).fillRect(0, 0, 9, 9)
      return canvas
    }))
    expect(await reds()).toEqual([10, 20])
    await change(page, () => window.lab.state.canvases.reverse())
    expect(await reds()).toEqual([20, 10])
    await change(page, () => window.lab.state.canvases[0] = null)
    await change(page, () => window.lab.state.shown = false)
    expect(await reds()).toEqual([])
    await change(page, () => window.lab.state.shown = true)
    expect(await reds()).toEqual([10])
    expect(page.complaints).toEqual([])
  })
})
