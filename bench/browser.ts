import { chromium } from 'playwright-core'
import { chromiumOptions } from '../scripts/tools.mjs'
import { build, start } from '../test/helpers/apps'
import { measureScripts } from '../test/helpers/script-size'
import { median, row } from './lib/measure'

const site = await start((await build('bench/apps/canvas', { name: 'bench-canvas' })).output)
const browser = await chromium.launch(chromiumOptions({ whole: true }))

/** The median of each contender, over pages that are opened in turn. */
async function race(...queries) {
  const samples = queries.map(() => [])
  for (let round = 0; round < (queries.some(query => query.includes('Konva')) ? 2 : 6); round++) {
    for (const [index, query] of queries.entries()) {
      const page = await browser.newPage({ viewport: { width: 1000, height: 700 } })
      await page.goto(`${site.url}/scene?${query}`)
      await page.waitForFunction(() => window.measure)
      samples[index].push(...await page.evaluate(() => window.measure()))
      await page.close()
    }
  }
  return samples.map(median)
}

try {
  row('A plain list, against the same calls by hand', 'ms', ...await race('kind=List', 'kind=Hand'), { most: 1.2 })
  row('The same on whole pixels', 'ms', ...await race('kind=List&whole', 'kind=Hand&whole'), { most: 1.2 })
  row(
    'A list in a deep ref, against a deep watcher and a loop',
    'ms',
    ...await race('kind=List&deep', 'kind=Hand&deep'),
    { most: 0.5 },
  )
  for (const [name, query] of [['Shape components', ''], ['One shape of them changing', '&one']]) {
    const [ours, plain, tuned] = await race(`kind=Shapes${query}`, `kind=Konva${query}`, `kind=Konva&tuned${query}`)
    row(`${name}, against vue-konva written the same way`, 'ms', ours, plain, { most: 0.25 })
    row(`${name}, against vue-konva tuned by hand`, 'ms', ours, tuned, { most: 0.25 })
  }
  const [paint, hit, firstHit] = await race('kind=List&ids', 'kind=List&ids&hit=later', 'kind=List&ids&hit=first')
  row('A hit test among 10,000 shapes, against one paint', 'ms', hit, paint, { most: 0.1 })
  row('The first hit test after a paint, which builds the index', 'ms', firstHit, paint)

  const added = await measureScripts(() => browser.newPage())
  for (const [name, page, most] of [
    ['a list', 'list', 12],
    ['a list with text', 'text', 19],
    ['a list with wrapped text', 'wrapped', 19],
    ['shapes, their events, dragging and transitions', 'shapes', 36],
    ['those, wrapped text and an image', 'mixed', 36],
    ['those, boxes, a viewport, handles and the recorder', 'everything', 60],
    ['a sketch, without its library', 'sketch', 8],
    ['no canvas', 'plain', 0.5],
  ]) {
    row(`Gzipped script added to a page with ${name}`, 'KB', added[page].bytes / 1024, undefined, { most })
  }
}
finally {
  await Promise.all([browser.close(), site.stop()])
}
