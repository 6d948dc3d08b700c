import { gzipSync } from 'node:zlib'
import { build, start } from './apps'
import { visit } from './browser'

async function scriptsOf(page, url) {
  const scripts = new Map()
  // Prefetches are other pages' scripts.
  await page.route(/\.js$/, route => route.request().resourceType() === 'script' ? route.continue() : route.abort())
  page.on('response', response => response.url().endsWith('.js') && scripts.set(response.url(), response.body()))
  await visit(page, url)
  const bodies = await Promise.all(scripts.values())
  return { gzipped: bodies.reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0), text: bodies.join('') }
}

/** What each page of the size fixture runs in a browser, over what a page of an app without the module runs. */
export async function measureScripts(open) {
  const bare = await start((await build('test/fixtures/size', { name: 'size-bare', env: { WITHOUT_MODULE: '1' } })).output)
  const baseline = await scriptsOf(await open(), `${bare.url}/plain`).finally(bare.stop)
  const site = await start((await build('test/fixtures/size')).output)
  const added = {}
  try {
    for (const name of ['plain', 'share', 'list', 'text', 'shapes']) {
      const { gzipped, text } = await scriptsOf(await open(), `${site.url}/${name}`)
      added[name] = { bytes: gzipped - baseline.gzipped, text }
    }
  }
  finally {
    await site.stop()
  }
  return added
}
