import { gzipSync } from 'node:zlib'
import { build, start } from './apps'
import { visit } from './browser'

async function scriptsOf(page, url) {
  const scripts = new Map()
  // Prefetches are other pages' scripts.
  await page.route(/\.js$/, route => route.request().resourceType() === 'script' ? route.continue() : route.abort())
  page.on('response', response => response.url().endsWith('.js') && scripts.set(response.url(), response.body()))
  await visit(page, url)
  await page.waitForLoadState('networkidle')
  const bodies = await Promise.all(scripts.values())
  return { gzipped: bodies.reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0), text: bodies.join('') }
}

const PAGES = ['plain', 'share', 'list', 'text', 'wrapped', 'shapes', 'mixed', 'sketch', 'everything']

async function measureBuild(open, options) {
  const site = await start((await build('test/fixtures/size', options)).output)
  const pages = {}
  try {
    for (const name of PAGES) pages[name] = await scriptsOf(await open(), `${site.url}/${name}`)
  }
  finally {
    await site.stop()
  }
  return pages
}

/** The script that each page of the size fixture runs in a browser, over what it runs when built without the module. */
export async function measureScripts(open) {
  const without = await measureBuild(open, { name: 'size-bare', env: { WITHOUT_MODULE: '1' } })
  const pages = await measureBuild(open, {})
  return Object.fromEntries(PAGES.map(name => [
    name, { bytes: pages[name].gzipped - without[name].gzipped, text: pages[name].text },
  ]))
}
