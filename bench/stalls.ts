import { gzipSync } from 'node:zlib'
import { start } from '../test/helpers/apps'
import { packedUrl, ROUTE } from '../test/helpers/route'
import { buildCanvasApp } from './lib/app'
import { call, fresh, median, row, throughput, timed } from './lib/measure'
import { shareUrls } from './lib/pages'

const site = await start((await buildCanvasApp()).output)
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const word = index => (index * 2_654_435_761 % 36 ** 5).toString(36)
const words = (length, seed) => times(length / 6, index => word(seed * 10_000 + index)).join(' ')
const query = props => `${ROUTE}?${new URLSearchParams(props)}`
const packed = (drawing, props) => packedUrl({ drawing, props })
const markup = html => [packed('markup', { html })]
const repeated = (unit, length) => unit.repeat(length / unit.length)
const rect = { type: 'fillRect', x: 0, y: 0, width: 1, height: 1 }
const posted = list => [ROUTE, { body: gzipSync(JSON.stringify(list)), headers: { 'content-encoding': 'gzip' } }]

/** Each makes a request that is new to the server. Most are as large as is still let through, the rest far larger. */
const REQUESTS = {
  'a title of 15 KB': n => [query({ drawing: 'article', title: words(15_000, n) })],
  'a page with such a title in its placeholder': n => [`/titled?${new URLSearchParams({ title: words(15_000, n) })}`],
  'a packed title of 30 KB, all shown': n => [packed('tagged', { title: n + repeated('word and ', 30_000) })],
  'a packed title of 240 KB': n => [packed('article', { title: n + repeated('a ', 240_000) })],
  'a packed title of 1 MB': n => [packed('article', { title: n + repeated('a ', 1_000_000) })],
  'a title that changes script at each letter': n => [packed('tagged', { title: n + repeated('aك', 7000) })],
  'such a title of twice the length': n => [packed('tagged', { title: n + repeated('aك', 14_000) })],
  'a title of 1,700 different CJK characters': n =>
    [query({ drawing: 'tagged', title: n + times(1700, index => String.fromCodePoint(0x4E00 + index)).join('') })],
  'a title of 100,000 line ends': n => [packed('tagged', { title: `${repeated('\n', 100_000)}${n}` })],
  'a title of one word of 250 KB': n => [packed('article', { title: n + repeated('é', 125_000) })],
  'a title of Thai without end': n => [packed('tagged', { title: n + repeated('ภาษาไทย', 50_000) })],
  'a title of one letter with 60,000 accents': n => [packed('tagged', { title: n + repeated('\u0301', 60_000) })],
  '600 tags': n => [packed('tagged', { title: `${n}`, tags: times(600, () => 'tag') })],
  '2,400 tags': n => [packed('tagged', { title: `${n}`, tags: times(2400, () => 'tag') })],
  '5,000 tags': n => [packed('tagged', { title: `${n}`, tags: times(5000, () => 'tag') })],
  '20,000 tags': n => [packed('tagged', { title: `${n}`, tags: times(20_000, () => 'tag') })],
  'an HTML card with a paragraph of 240 KB': n => markup(`<p>${n} ${words(6000, n).repeat(40)}</p>`),
  'an HTML card with a paragraph of 240 KB, whose end shows': n =>
    markup(`<p style="position: absolute; bottom: 0">${n} ${repeated('word and ', 240_000)}</p>`),
  'an HTML card of 1 MB': n => markup(n + repeated('a ', 1_000_000)),
  'an HTML card of 4,990 elements in a grid': n =>
    markup(`<div style="display: grid; grid-template-columns: repeat(9, auto)">${`<i>${n}</i>`.repeat(4990)}</div>`),
  'an HTML card of flexboxes 120 deep': n => markup(`<div style="display: flex; flex-wrap: wrap">${n}`.repeat(120)),
  'an HTML card with a stylesheet of 900 KB': n => markup(`<style>${repeated('p{top:0}', 900_000)}</style><p>${n}</p>`),
  'an HTML card with a selector that backtracks': n =>
    markup(`<style>a ${'i '.repeat(5)}b { color: red }</style>${'<i>'.repeat(60)}<b>${n}`),
  'a packed list of 1 MB': n =>
    [packedUrl({ width: 9 + n % 999, height: 9, instructions: times(300_000, () => ({})) })],
  'a list of 250 KB, of 80,000 invalid instructions': n =>
    [packedUrl({ width: 9 + n % 999, height: 9, instructions: times(80_000, () => ({})) })],
  'a body of 250 KB of brackets': n => [ROUTE, { body: repeated('[', 250_000) + n }],
  'a body of 250 KB with 125,000 families in a font': n =>
    posted([{ type: 'font', value: `${n}px ${repeated('a,b,', 250_000)}c` }, { ...rect, type: 'fillText', text: 'a' }]),
  'a body of 200,000 instructions': n => posted(times(200_000, () => ({ ...rect, x: n }))),
  'a body of 16 MB of text': n =>
    posted([{ type: 'textBox', text: n + repeated('語 ', 8_000_000), x: 0, y: 0, width: 9 }]),
}

const page = () => timed(() => call(`${site.url}/card/1`))

/** The longest that a page takes while one request is answered. */
async function longestWait([path, options]) {
  const sent = call(site.url + path, { ...options, allowed: [200, 400, 413, 422] })
  const state = { isAnswered: false }
  sent.finally(() => Object.assign(state, { isAnswered: true })).catch(() => {})
  let longest = 0
  while (!state.isAnswered) longest = Math.max(longest, await page())
  await sent
  return longest
}

async function samplesOf(count, take) {
  const samples = []
  while (samples.length < count) samples.push(await take())
  return samples
}

try {
  const idle = median((await samplesOf(600, page)).slice(300))
  row('A page, while nothing else is asked for', 'ms', idle)
  for (const [name, make] of Object.entries(REQUESTS)) {
    const waits = await samplesOf(5, () => longestWait(make(fresh())))
    row(`A page's longest wait beside ${name}`, 'ms', median(waits), undefined, { most: 150 })
  }

  const [card] = await shareUrls(site, 1, 'boxed')
  const rates = [[], []]
  for (let round = 0; round < 6; round++) {
    for (const [index, url] of [card, `${site.url}/card.png`].entries()) {
      rates[index].push(await throughput(times(3000, () => url)))
    }
  }
  row('A cached card, against a static file', '/s', ...rates.map(rate => median(rate.slice(1))), { least: 0.8 })
}
finally {
  await site.stop()
}
