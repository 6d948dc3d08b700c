import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { findTool } from '../../scripts/tools.mjs'
import { pageWith, startSite } from '../helpers/apps'
import { DRAWINGS } from '../helpers/drawings'
import { differenceFromServer, emojiPage, startPlainSite } from '../helpers/emoji'
import { gateBefore } from '../helpers/gate'
import { decode, difference, inked } from '../helpers/pixels'
import { startWebKit } from '../helpers/webkit'

/** WebKitGTK rounds the advances of glyphs, so its text drifts. docs/browsers.md has the figures. */
const MAX_DIFFERENCE = { text: 16, other: 1 }

describe.runIf(findTool('webkit')).each([1, 2])('in WebKit at pixel ratio %i', (ratio) => {
  let site, webkit
  const measured = {}
  const until = (code, ...args) => expect.poll(() => webkit.evaluate(code, ...args).catch(() => false)).toBe(true)

  beforeAll(async () => {
    site = await startSite()
    webkit = await startWebKit(ratio)
  })
  afterAll(async () => {
    console.table(measured)
    await Promise.all([webkit?.stop(), site?.stop()])
  })

  // WebKitGTK's decoder ignores a PNG's orientation.
  const drawings = DRAWINGS.filter(({ name }) => !name.includes('EXIF'))
  const pages = [...drawings, { name: 'shapes', path: '/shapes' }, { name: 'Chart.js', path: '/charts?name=bar' }]
  it.each(pages)('$name is taken over', async ({ path, ...drawing }) => {
    // A new origin, since WebKit keeps scripts in memory whatever their headers say.
    const gate = await gateBefore(site)
    onTestFinished(gate.stop)
    const url = gate.url + (path ?? pageWith(drawing))
    await webkit.goto(url)
    await until(
      url => location.href === url && document.querySelector('.nuxt-canvas img').decode().then(() => true),
      url,
    )
    const before = await webkit.photograph()
    gate.release()
    await until(() => document.querySelector('.nuxt-canvas').dataset.status === 'ready')
    const after = await webkit.photograph()
    const changed = difference(before, after)
    measured[drawing.name] = +changed.toFixed(2)
    expect(inked(after)).toBeGreaterThan(100)
    const has = pattern => drawing.instructions?.some(({ type }) => pattern.test(type))
    const allowed = path || has(/text|paragraph/i) ? MAX_DIFFERENCE.text : MAX_DIFFERENCE.other
    expect(changed).toBeLessThanOrEqual(has(/filter/) ? 0 : allowed)
  })

  it.runIf(ratio === 1)('draws the built-in emoji as the server does', async () => {
    const plain = await startPlainSite()
    onTestFinished(plain.stop)
    // One to a line, so that nothing drifts.
    const path = emojiPage(['🧑🏿‍❤️‍💋‍🧑🏼', '👩🏽‍💻', '#️⃣', '©️', '🇧🇷', '🏴󠁧󠁢󠁥󠁮󠁧󠁿', '🫍'].join('\n'))
    await webkit.goto(plain.url + path)
    // The page before this one is ready too.
    await until(origin => location.origin === origin, plain.url)
    await until(() => document.querySelector('.nuxt-canvas').dataset.status === 'ready')
    const drawn = await decode(await webkit.evaluate(() => document.querySelector('canvas').toDataURL()))
    expect(await differenceFromServer(plain, path, drawn)).toBeLessThanOrEqual(0.2)
  })

  it('shapes are hovered, clicked and dragged', async () => {
    await webkit.goto(`${site.url}/lab`)
    await until(() => !!window.lab)
    await webkit.evaluate(template => window.lab.mount(template, { x: 40, y: 40 }), `
      <CanvasRenderer ref="renderer" style="position: fixed; left: 0; top: 0">
        <CanvasCircle v-model:x="s.x" v-model:y="s.y" :radius="20" draggable
          @pointerenter="log('enter')" @click="log('click')" />
      </CanvasRenderer>`)
    const to = (x, y) => ({ type: 'pointerMove', x, y })
    const [down, up] = ['pointerDown', 'pointerUp'].map(type => ({ type, button: 0 }))
    await webkit.mouse(to(200, 100), to(40, 40), down, up, down, to(60, 50), to(140, 90), up)
    await expect.poll(() => webkit.evaluate(() => ({
      events: window.lab.events.flat(),
      position: [window.lab.state.x, window.lab.state.y],
    }))).toEqual({ events: ['enter', 'click'], position: [140, 90] })
  })
})
