import { chromium } from 'playwright-core'
import { chromiumOptions } from '../scripts/tools.mjs'
import { build, start } from '../test/helpers/apps'
import { median, row } from './lib/measure'

const site = await start((await build('bench/apps/canvas', { name: 'bench-canvas' })).output)
const options = chromiumOptions({ whole: true })
const args = [...options.args ?? [], '--js-flags=--expose-gc', '--enable-precise-memory-info']
const browser = await chromium.launch({ ...options, args })

const ROUNDS = 5

async function measure(kind, query) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } })
  await page.goto(`${site.url}/scene?kind=${kind}&${query}`)
  await page.waitForFunction(() => window.measure && window.mounted)
  const change = median(await page.evaluate(() => window.measure()))
  const [mount, heap] = await page.evaluate(() => window.mounted())
  await page.close()
  return { change, mount, heap }
}

/** For ours and for Leafer: the median time of a change, the time to mount, and the heap. They take turns. */
async function race(query, kinds = ['Large', 'Leafer']) {
  const results = kinds.map(() => [])
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, kind] of kinds.entries()) results[index].push(await measure(kind, query))
  }
  return field => results.map(rounds => median(rounds.map(result => result[field])))
}

try {
  for (const [name, query, most] of [
    ['One shape of 5,000 moves', 'change=one&count=5000', 1],
    ['One shape of 50,000 moves', 'change=one&count=50000', 1],
    ['A group of 5,000 is panned', 'change=pan&count=5000', 0.6],
    ['A group of 50,000 is panned', 'change=pan&count=50000', 0.6],
    ['One shape of 50,000 is pressed, dragged and let go', 'change=drag&count=50000', 1],
  ]) {
    row(`${name}, against LeaferJS`, 'ms', ...(await race(query))('change'), { most })
  }
  const named = await race('count=3000', ['Labelled&named', 'Labelled'])
  row('3,000 shapes with labels are panned, against the same without', 'ms', ...named('change'), { most: 1.3 })
  const wide = await race('change=pan&count=100000&wide')
  row('100,000 are panned with a hundredth in view, against LeaferJS', 'ms', ...wide('change'), { most: 1 })
  row('Mounting those 100,000, against LeaferJS', 'ms', ...wide('mount'), { most: 1.5 })
  row('Their heap, against LeaferJS', 'MB', ...wide('heap'), { most: 2 })
}
finally {
  await Promise.all([browser.close(), site.stop()])
}
