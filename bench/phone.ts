import { chromium } from 'playwright-core'
import { chromiumOptions } from '../scripts/tools.mjs'
import { build, start } from '../test/helpers/apps'
import { handOver } from '../test/helpers/browser'
import { fresh, median, row } from './lib/measure'
import { PHONE, VISITS } from './lib/visits.mjs'

/** Lighthouse's slow 4G, in bytes a second and milliseconds. */
const NETWORK = { offline: false, latency: 150, downloadThroughput: 1.6 * 1024 * 128, uploadThroughput: 750 * 128 }
const ROUNDS = Number(process.env.ROUNDS ?? 5)

const site = await start((await build('bench/apps/phone', { name: 'bench-phone' })).output)
const browser = await chromium.launch(chromiumOptions({ whole: true }))

/** With nothing in the cache. */
async function firstVisit(path) {
  const page = await browser.newPage(PHONE)
  // A new window keeps the cores busy for a while, which is no part of a visit.
  await page.waitForTimeout(1500)
  const session = await page.context().newCDPSession(page)
  await session.send('Network.enable')
  await session.send('Network.emulateNetworkConditions', NETWORK)
  await session.send('Emulation.setCPUThrottlingRate', { rate: 4 })
  await page.addInitScript(() => new PerformanceObserver((list) => {
    window.shown ??= list.getEntries().find(entry => entry.url)?.startTime
  }).observe({ type: 'largest-contentful-paint' }))
  await page.goto(site.url + path, { waitUntil: 'commit' })
  await page.waitForFunction(() => window.live, undefined, { polling: 500 })
  const figures = await page.evaluate(() => ({
    live: window.live,
    painted: performance.getEntriesByName('first-contentful-paint')[0].startTime,
    seen: Math.min(window.live, window.shown ?? Infinity),
    bytes: performance.getEntriesByType('resource').find(({ name }) => name.includes('canvas.png'))?.encodedBodySize,
  }))
  await page.close()
  return figures
}

try {
  await firstVisit(`/ours/flat-${fresh()}`)
  for (const [kind, mostKilobytes] of Object.entries(VISITS)) {
    const visits = { ours: [], hand: [], inline: [], hint: [] }
    for (let round = 0; round < ROUNDS; round++) {
      for (const side of ['ours', 'hand']) visits[side].push(await firstVisit(`/${side}/${kind}-${fresh()}`))
      for (const way of ['inline', 'hint']) visits[way].push(await firstVisit(`/ours/${kind}-${fresh()}?${way}`))
    }
    const typical = (side, figure) => median(visits[side].map(visit => visit[figure]))
    const byHand = typical('hand', 'live')
    const { changed } = await handOver(await browser.newPage(PHONE), `${site.url}/ours/${kind}-1`)
    row(`On a phone, ${kind}: seen, against a canvas by hand`, 'ms', typical('ours', 'seen'), byHand, { most: 0.5 })
    row(`On a phone, ${kind}: live, against the same`, 'ms', typical('ours', 'live'), byHand, { most: 1 })
    row(`On a phone, ${kind}: the picture`, 'KB', typical('ours', 'bytes') / 1024, undefined, { most: mostKilobytes })
    row(`On a phone, ${kind}: pixels that change at the hand-over`, '%', changed, undefined, { most: 2 })
    for (const [way, name] of [['inline', 'a small picture in the HTML'], ['hint', 'a hint']]) {
      row(`With ${name}, ${kind}: seen, against a canvas by hand`, 'ms', typical(way, 'seen'), byHand)
      const painted = [way, 'ours'].map(side => typical(side, 'painted'))
      row(`With ${name}, ${kind}: first paint, against the default`, 'ms', ...painted)
    }
  }
}
finally {
  await Promise.all([browser.close(), site.stop()])
}
