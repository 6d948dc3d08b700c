import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { build, start } from '../helpers/apps'
import { differenceAtAThird, keep } from '../helpers/html'
import { decode } from '../helpers/pixels'
import { packedUrl, readPage, refusal, warningOf } from '../helpers/route'
import { startWorker } from '../hosts/workerd'
import { COMMUNITY, nameOf } from './community'
import { drawCard } from './compare'

async function startOnNode() {
  const site = await start((await build('test/styles/tailwind')).output, {}, [], '/')
  onTestFinished(site.stop)
  return site
}

async function startAtEdge() {
  const env = { NITRO_PRESET: 'cloudflare_module' }
  const worker = await startWorker((await build('test/styles/tailwind', { name: 'tailwind-edge', env })).output)
  onTestFinished(worker.stop)
  return worker
}

it('draws at the edge as on Node', async () => {
  const sites = [await startAtEdge(), await startOnNode()]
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

it('bounds layout by maxLayoutTime at the edge, where no other process can do it', async () => {
  const [worker, node] = [await startAtEdge(), await startOnNode()]
  const urlFor = style =>
    packedUrl({ drawing: 'markup', props: { html: `<p style="${style}">${'word and '.repeat(12_000)}</p>` } })
  expect((await worker.fetch(urlFor(''))).status).toBe(200)
  expect(await refusal(await worker.fetch(urlFor('position: absolute; bottom: 0'))))
    .toEqual({ status: 422, message: expect.stringContaining('maxLayoutTime') })
  expect((await node.fetch(urlFor('position: absolute; bottom: 0'))).status).toBe(200)
}, 600_000)

it('gives a generated site the same picture as a file', async () => {
  const { output } = await build('test/styles/tailwind', { name: 'tailwind-generated', command: 'generate' })
  const { meta } = readPage(readFileSync(join(output, 'public/index.html'), 'utf8'))
  const file = await decode(readFileSync(join(output, 'public', new URL(meta['og:image'], 'http://site').pathname)))
  expect(await differenceAtAThird(file, await decode(await drawCard(await startOnNode(), 'post')))).toBe(0)
}, 600_000)
