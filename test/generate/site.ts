// A site that the tests write, change and generate again.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { NUXT, ROOT, run } from '../helpers/apps'
import { decode } from '../helpers/pixels'
import { readPage } from '../helpers/route'

export function scratchSite(name) {
  const dir = join(ROOT, `test/fixtures/scratch-${name}`)
  const output = path => readFileSync(join(dir, '.output/public', path))
  const write = (files) => {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(join(dir, file)), { recursive: true })
      if (content.from) cpSync(join(ROOT, content.from), join(dir, file))
      else writeFileSync(join(dir, file), content)
    }
  }
  const remove = () => rmSync(dir, { recursive: true, force: true })
  remove()
  // A workspace of its own has its own cache.
  mkdirSync(join(dir, 'node_modules'), { recursive: true })

  return {
    dir,
    write,
    remove,
    output,
    /** Resolves to the log. */
    generate(routes, { canvas, prerender, module = '../../../src/module' } = {}) {
      write({ 'nuxt.config.ts': `export default defineNuxtConfig(${JSON.stringify({
        modules: [module],
        workspaceDir: dir,
        sourcemap: false,
        compatibilityDate: '2026-12-01',
        nitro: { prerender: { routes, crawlLinks: false, ...prerender } },
        canvas: { siteUrl: 'https://example.com', ...canvas },
      })})` })
      return run(NUXT, ['generate'], dir)
    },
    page: route => readPage(output(`${route}/index.html`).toString()),
    sharePath(route) {
      return new URL(this.page(route).meta['og:image']).pathname
    },
    sharePicture(route) {
      return decode(output(this.sharePath(route)))
    },
  }
}

/** The numbers in a build's last line. */
export function tallyOf(log) {
  const lines = [...log.matchAll(/\[nuxt-canvas\] Pictures: (\d+) drawn, (\d+) reused, [\d.]+ [KM]B/g)]
  return lines.map(([, drawn, reused]) => ({ drawn: Number(drawn), reused: Number(reused) }))
}
