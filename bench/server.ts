import { execFileSync } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { build, launch, ROOT, start } from '../test/helpers/apps'
import { ROUTE, runaway } from '../test/helpers/route'
import { buildCanvasApp } from './lib/app'
import { listFor, SIZE } from './lib/cards.mjs'
import { call, fresh, median, quantile, race, row, throughput, timed } from './lib/measure'
import { shareUrls } from './lib/pages'

const { output } = await buildCanvasApp()
const og = await build('bench/apps/og', { name: 'bench-og' })
const times = (count, make) => Array.from({ length: count }, make)
const card = (site, kind, n) => `${site.url}${ROUTE}?drawing=card&kind=${kind}&n=${n}`

async function using(starting, work) {
  const servers = await Promise.all(starting)
  try {
    await work(...servers)
  }
  finally {
    await Promise.all(servers.map(server => server.stop()))
  }
}

await using([
  start(output), launch(process.execPath, [`${ROOT}/bench/lib/takumi-server.mjs`]),
], async (site, takumi) => {
  for (const kind of ['flat', 'gradient', 'photo', 'chart']) {
    const most = { flat: 0.9, gradient: 0.9, photo: 1.1 }[kind]
    const [ours, theirs] = await race([
      n => call(card(site, kind, n)), n => call(`${takumi.url}/?kind=${kind}&n=${n}`),
    ], { block: most ? 30 : 4 })
    row(`One uncached request, ${kind}, against takumi behind node:http`, 'ms', ours, theirs, { most })
  }
})

const firsts = []
while (firsts.length < 5) {
  await using([start(output)], async (site) => {
    await sleep(1500)
    firsts.push(await timed(() => call(card(site, 'flat', fresh()))))
  })
}
row('A server\'s first picture', 'ms', median(firsts))

await using([start(output), start(og.output)], async (site, peer) => {
  const rates = [[], []]
  for (let round = 0; round < 4; round++) {
    for (const [index, server] of [site, peer].entries()) {
      rates[index].push(await throughput(await shareUrls(server, 150)))
    }
  }
  row(
    'Uncached images a second, against nuxt-og-image with takumi',
    '/s',
    ...rates.map(rate => median(rate.slice(1))),
    { least: 3 },
  )
})

await using([start(output)], async (site) => {
  const [issued] = await shareUrls(site, 1)
  const rates = [[], []]
  for (let round = 0; round < 6; round++) {
    for (const [index, url] of [issued, `${site.url}/card.png`].entries()) {
      rates[index].push(await throughput(times(3000, () => url)))
    }
  }
  row('A cached share image, against a static file', '/s', ...rates.map(rate => median(rate.slice(1))), { least: 0.8 })

  const pageP99 = async () => {
    const samples = []
    while (samples.length < 1500) samples.push(await timed(() => call(`${site.url}/card/1`)))
    return quantile(samples, 0.99)
  }
  await pageP99()
  const idle = await pageP99()
  const stop = new AbortController()
  const flood = times(8, async () => {
    for (let sent = 0; sent < 50 && !stop.signal.aborted; sent++) {
      await call(site.url + ROUTE, {
        body: JSON.stringify(runaway(fresh() / 1000)),
        allowed: [422, 503],
        signal: stop.signal,
      }).catch(error => stop.signal.aborted || Promise.reject(error))
    }
  })
  await sleep(500)
  row('A page\'s p99 while slow drawings saturate the route, against idle', 'ms', await pageP99(), idle, { most: 3 })
  stop.abort()
  await Promise.all(flood)
})

// The pages come from another instance: rendering 5,000 of them would by itself grow a Nuxt server's heap.
await using([start(output), start(output)], async (site, pages) => {
  const megabytes = () => execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n')
    .map(line => line.trim().split(/\s+/).map(Number))
    .filter(([pid, parent]) => pid === site.child.pid
      || parent === site.child.pid).reduce((sum, [,, rss]) => sum + rss / 1024, 0)
  const samples = []
  for (let batch = 0; batch < 50; batch++) {
    await throughput([
      ...(await shareUrls(pages, 100)).map(url => url.replace(pages.url, site.url)),
      ...times(100, (_, index) => card(site, index % 20 ? index % 2 ? 'flat' : 'gradient' : 'photo', fresh())),
    ])
    samples.push(megabytes())
  }
  row('Memory of all processes over 10,000 renders, at its peak', 'MB', Math.max(...samples), undefined, { most: 500 })
  row(
    'Memory in the last 2,000 of those, against renders 4,000 to 6,000',
    'MB',
    median(samples.slice(40)),
    median(samples.slice(20, 30)),
  )
})

await using([start(output)], async (site) => {
  // Bodies are made beforehand, so that only the server is timed.
  const posting = (make) => {
    const bodies = times(44, () => JSON.stringify(make(fresh())))
    return () => call(site.url + ROUTE, { body: bodies.pop() })
  }
  const chart = marks => posting(n => ({ ...SIZE, instructions: listFor('chart', n, marks) }))
  const scaled = scale => posting(n => ({ ...SIZE, scale, instructions: listFor('flat', n) }))
  row('50,000 marks, against 5,000', 'ms', ...await race([chart(50_000), chart(5000)], { block: 4 }), { most: 11 })
  row(
    'Ten times a card\'s pixels, against the card',
    'ms',
    ...await race([scaled(Math.sqrt(10)), scaled(1)], { block: 4 }),
    { most: 11 },
  )
})
