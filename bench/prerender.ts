import { globSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { NUXT, ROOT, run } from '../test/helpers/apps'
import { median, row } from './lib/measure'

/** Where both modules keep pictures between builds. */
const CACHES = ['', 'bench/'].flatMap(dir =>
  ['nuxt/canvas', 'nuxt-seo', 'nuxt/og-image'].map(name => join(ROOT, dir, 'node_modules/.cache', name)))

async function generate(app, start, pages, { keepsCache = false } = {}) {
  const dir = join(ROOT, 'bench/apps', app)
  const caches = keepsCache ? [] : [...CACHES, join(dir, 'node_modules/.cache')]
  for (const cache of caches) rmSync(cache, { recursive: true, force: true })
  const log = await run(NUXT, ['generate'], dir, { PRERENDER: start, PAGES: pages })
  const files = globSync(join(dir, '.output/public/**/*.*')).map(file => statSync(file))
  const kilobytes = files.reduce((sum, file) => sum + file.size / 1024, 0)
  return { ...JSON.parse(/Prerendered: (.*)/.exec(log)[1]), kilobytes }
}

const PAGES = 100
const rounds = []
while (rounds.length < 3) {
  const round = { bare: await generate('phone', '/post/bare-', PAGES) }
  for (const kind of ['flat', 'photo']) {
    round[kind] = await generate('phone', `/post/${kind}-`, PAGES)
    round[`${kind} again`] = await generate('phone', `/post/${kind}-`, PAGES, { keepsCache: true })
  }
  rounds.push(round)
}
const typical = name => ({ ...rounds[0][name], seconds: median(rounds.map(round => round[name].seconds)) })
for (const [kind, most] of [['flat', { time: 1.6, disk: 60 }], ['photo', { time: 6, disk: 250 }]]) {
  const [bare, first, second] = ['bare', kind, `${kind} again`].map(typical)
  const name = `Prerendering ${PAGES} pages, ${kind}`
  row(`${name}, against pages without a canvas`, 's', first.seconds, bare.seconds, { most: most.time })
  row(`${name}, a second time, against the same`, 's', second.seconds, bare.seconds, { most: 1.5 })
  row(`${name}: added to each`, 'KB', (first.kilobytes - bare.kilobytes) / PAGES, undefined, { most: most.disk })
}

const secondsFor = async (app, start) => (await generate(app, start, 1000)).seconds
const plain = await secondsFor('canvas', '/bare/')
const byPeer = await secondsFor('og', '/card/') - await secondsFor('og', '/bare/')
for (const [kind, start] of [['lists', '/card/'], ['Vue components', '/boxed/']]) {
  const name = `Time that share images as ${kind} add to 1,000 pages, against nuxt-og-image with takumi`
  row(name, 's', await secondsFor('canvas', start) - plain, byPeer, { most: 0.5 })
}

// Nuxt itself keeps something of every page.
const { memory: withImages } = await generate('canvas', '/boxed/', 10_000)
const { memory: without } = await generate('canvas', '/bare/', 10_000)
const addedAt = page => withImages[page] - without[page]
row('Memory that share images add to a build at page 10,000, against page 1,000', 'MB', addedAt(10_000), addedAt(1000))
