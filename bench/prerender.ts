import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { build } from '../test/helpers/apps'
import { row } from './lib/measure'

const PAGES = 50

async function prerender(kind) {
  const env = { PRERENDER: kind, PAGES }
  const { output, log } = await build('bench/apps/phone', { name: `bench-prerender-${kind}`, env })
  const dir = join(output, 'public/_canvas')
  const pictures = readdirSync(dir).filter(name => name !== 'fonts')
  return {
    seconds: /Prerendering took ([\d.]+) ms/.exec(log)[1] / 1000,
    bytes: pictures.reduce((sum, name) => sum + statSync(join(dir, name)).size, 0),
  }
}

const bare = await prerender('bare')
for (const kind of ['flat', 'gradient', 'photo']) {
  const { seconds, bytes } = await prerender(kind)
  row(`Prerendering, ${kind}: time added to 1,000 pages`, 's', (seconds - bare.seconds) * 1000 / PAGES)
  row(`Prerendering, ${kind}: disk added to 1,000 pages`, 'MB', bytes / 2 ** 20 * 1000 / PAGES)
}
