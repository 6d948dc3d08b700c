import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { build, start } from '../helpers/apps'
import { differenceAtAThird, keep } from '../helpers/html'
import { decode } from '../helpers/pixels'
import { readPage, warningOf } from '../helpers/route'
import { startWorker } from '../hosts/workerd'
import { COMMUNITY, nameOf } from './community'
import { drawCard } from './compare'

async function startOnNode() {
  const site = await start((await build('test/styles/tailwind')).output, {}, [], '/')
  onTestFinished(site.stop)
  return site
}

it('draws at the edge as on Node', async () => {
  const env = { NITRO_PRESET: 'cloudflare_module' }
  const worker = await startWorker((await build('test/styles/tailwind', { name: 'tailwind-edge', env })).output)
  onTestFinished(worker.stop)
  const sites = [worker, await startOnNode()]
  const designed = ['arabic', 'bento', 'chart', 'code', 'glow', 'poster', 'product', 'quote', 'ticket']
  const cards = [
    ...designed.map(name => [`designed/${name}`]),
    ...Object.entries(COMMUNITY).map(([file, given]) => [`community/${nameOf(file)}`, { given }]),
  ]
  for (const [drawing, props] of cards) {
    const responses = await Promise.all(sites.map(site => drawCard(site, drawing, props)))
    const pictures = await Promise.all(responses.map(response => decode(response)))
    await keep(`edge-${drawing}`, ...pictures)
    expect.soft(warningOf(responses[0]), drawing).toBe(warningOf(responses[1]))
    expect.soft(await differenceAtAThird(...pictures), drawing).toBeLessThanOrEqual(0.5)
  }
}, 600_000)

it('gives a generated site the same picture as a file', async () => {
  const { output } = await build('test/styles/tailwind', { name: 'tailwind-generated', command: 'generate' })
  const { meta } = readPage(readFileSync(join(output, 'public/index.html'), 'utf8'))
  const file = await decode(readFileSync(join(output, 'public', new URL(meta['og:image'], 'http://site').pathname)))
  expect(await differenceAtAThird(file, await decode(await drawCard(await startOnNode(), 'post')))).toBe(0)
}, 600_000)
