import { chromium } from 'playwright-core'
import { chromiumOptions } from '../scripts/tools.mjs'
import { lowerSheet } from '../src/build/styles/lower'
import { readMetrics } from '../src/build/styles/metrics'
import { layOutHtml } from '../src/runtime/server/html/card'
import { measuringSurface } from '../src/runtime/server/node/library'
import { build, start } from '../test/helpers/apps'
import { differenceAtAThird, keep } from '../test/helpers/html'
import { decode } from '../test/helpers/pixels'
import { COMMUNITY, nameOf } from '../test/styles/community'
import { photographCard, shareUrlOf } from '../test/styles/compare'
import { call, race, row } from './lib/measure'
import { fonts, setup } from './lib/render'

const RACE = { rounds: 6, block: 6 }
const TEXTS = ['title', 'subtitle', 'description']

/** The same words in another order, so that every line of text differs from the last card's. */
function shuffled(text, n) {
  const words = text.split(' ')
  return [n, ...words.map((_, index) => words[(index + n) % words.length])].join(' ')
}

async function urlsOf(site, drawing, given) {
  const urls = []
  for (let n = 1; urls.length < (RACE.rounds + 1) * RACE.block; n++) {
    const texts = TEXTS.filter(name => given[name]).map(name => [name, shuffled(given[name], n)])
    urls.push(await shareUrlOf(site, drawing, { given: { ...given, ...Object.fromEntries(texts) } }))
  }
  return urls
}

const sites = [
  await start((await build('test/styles/tailwind')).output, {}, [], '/'),
  await start((await build('test/styles/og')).output, {}, [], '/'),
]
try {
  const browser = await chromium.launch(chromiumOptions({ whole: false }))
  for (const [file, given] of Object.entries(COMMUNITY)) {
    const drawing = `community/${nameOf(file)}`
    const expected = await photographCard(options => browser.newPage(options), sites[0], drawing, { given })
    const pictures = await Promise.all(
      sites.map(async site => decode(await fetch(await shareUrlOf(site, drawing, { given })))),
    )
    await keep(`bench-${drawing}`, ...pictures, expected)
    const [ours, peer] = await Promise.all(pictures.map(picture => differenceAtAThird(picture, expected)))
    row(`${file}: pixels unlike Chromium's (takumi: ${peer.toFixed(2)}%)`, '%', ours, undefined, { most: 1.5 })
  }
  await browser.close()
  for (const [file, given] of Object.entries(COMMUNITY)) {
    const urls = await Promise.all(sites.map(site => urlsOf(site, `community/${nameOf(file)}`, given)))
    const times = await race(urls.map(list => () => call(list.pop())), RACE)
    row(`${file}, uncached, against nuxt-og-image with takumi`, 'ms', ...times, { most: 0.6 })
  }
}
finally {
  await Promise.all(sites.map(site => site.stop()))
}

const metrics = await readMetrics(fonts)
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('')

/** With a theme and texts of its own each time, so that no style or measure is used again. */
function layingOut(elements, rules, display = 'flex') {
  const css = `main { display: ${display}; flex-wrap: wrap; grid-template-columns: repeat(9, auto) }
    ${times(rules, index => `main > .a${index} { padding: ${index % 9}px; background: red }`)}`
  const htmlOf = n => `<main>${times(elements, index => `<div class="a${index % 20}">Word ${n} ${index}</div>`)}</main>`
  const page = { css: [], modules: [], attributes: { html: {}, body: {} }, imageSizes: new Map() }
  const styles = JSON.stringify({ sheets: [lowerSheet(css, 'bench.css')], everywhere: [0], byModule: {}, metrics })
  const size = { width: 1200, height: 630 }
  return n =>
    layOutHtml(
      { ...page, ...size, styles, html: htmlOf(n), theme: `${n}` },
      { ...setup, surface: measuringSurface(setup, size) },
    )
}

for (const display of ['block', 'flex', 'grid']) {
  const contenders = [layingOut(3000, 20, display), layingOut(300, 20, display)]
  row(`3,000 elements in a ${display}, against 300`, 'ms', ...await race(contenders, RACE), { most: 10 })
}
const contenders = [layingOut(50, 10_000), layingOut(50, 1000)]
row('10,000 rules on their first use, against 1,000', 'ms', ...await race(contenders, RACE), { most: 10 })
