import fc from 'fast-check'
import { afterAll, describe, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { mountInLab, useBrowser } from '../helpers/browser'
import { drawingList } from '../helpers/arbitraries'
import { decode, difference, inked } from '../helpers/pixels'
import { post } from '../helpers/route'
import { failuresOf, WPT_CASES } from '../helpers/wpt'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()

async function browserPlayer() {
  const template = '<CanvasRenderer ref="renderer" v-bind="s.props" @rendered="s.done?.()" />'
  const page = await mountInLab(await open(), site, template, { props: {} })
  return async ({ width, height, scale, instructions }) => decode(await page.evaluate(async (json) => {
    const { lab } = window
    await new Promise((done) => {
      Object.assign(lab.state, { props: JSON.parse(json), done })
      lab.renderer.value.redraw()
    })
    return lab.renderer.value.toDataURL()
  }, JSON.stringify({ width, height, pixelRatio: scale, drawInstructions: instructions })))
}

const routePlayer = async ({ width, height, scale, instructions }) =>
  decode(await post(site, { width, height, scale, instructions }))

describe.runIf(WPT_CASES)('the Web Platform Tests', () => {
  it.each([
    ['the route', () => routePlayer], ['the browser\'s player', browserPlayer],
  ])('pass through %s', async (_, getPlayer) => {
    expect(await failuresOf(await getPlayer())).toEqual([])
  })
})

it('draws random lists alike on both sides', async () => {
  const inBrowser = await browserPlayer()
  let withInk = 0
  await fc.assert(fc.asyncProperty(drawingList, fc.constantFrom(1, 2, 1.5), async (instructions, scale) => {
    const drawing = { width: 160, height: 120, scale, instructions }
    const served = await routePlayer(drawing)
    if (inked(served)) withInk++
    expect(difference(served, await inBrowser(drawing))).toBeLessThanOrEqual(0.1)
  }), { seed: 20261220, numRuns: Number(process.env.RUNS ?? 150) })
  expect(withInk).toBeGreaterThan(100)
}, 600_000)
