import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { build, freePort, launch, ROOT, serveFiles } from '../helpers/apps'
import { handOver, useBrowser } from '../helpers/browser'
import { BLACK, BLUE, decode, EMOJI_GREEN, GREEN, RED, swatches } from '../helpers/pixels'
import { fetchPage } from '../helpers/route'
import { startWorker } from './workerd'

const DENO = join(ROOT, 'test/hosts/node_modules/.bin/deno')
const open = useBrowser()

const builtFor = (preset, env = {}) => build('test/fixtures/deploy', {
  name: ['deploy', preset, ...Object.keys(env)].join('-'),
  env: { NITRO_PRESET: preset, ...env },
})

async function startDeno(output, entry, env) {
  const PORT = await freePort()
  const flags = ['--no-config', '--allow-net=127.0.0.1', '--allow-read', '--allow-env', '--allow-sys']
  return launch(DENO, ['run', ...flags, entry], {
    cwd: output,
    env: { PORT, DENO_SERVE_ADDRESS: `tcp:127.0.0.1:${PORT}`, DENO_NO_UPDATE_CHECK: 1, ...env },
    path: '/base/live',
  })
}

/** Netlify serves the public files itself. */
async function startLikeNetlify(output) {
  const cdn = await serveFiles(join(output, 'public/base'), '/base/')
  onTestFinished(cdn.stop)
  writeFileSync(join(output, 'host.js'), `import handle from './server/server.js'
    Deno.serve(async (request) => {
      const file = await fetch(${JSON.stringify(cdn.url)} + new URL(request.url).pathname)
      return file.ok ? file : handle(request)
    })`)
  return startDeno(output, 'host.js', { NUXT_CANVAS_SITE_URL: cdn.url })
}

describe('under a base URL and a custom route', { timeout: 300_000 }, () => {
  it.each([
    ['cloudflare_module', startWorker],
    ['cloudflare_durable', output => startWorker(output, { durableObjects: { $DurableObject: '$DurableObject' } })],
    ['deno_deploy', output => startDeno(output, 'server/index.ts')],
    ['netlify_edge', startLikeNetlify],
  ])('%s draws on request, and keeps a sketch\'s prerendered picture', async (preset, start) => {
    const { output, log } = await builtFor(preset)
    expect(log).not.toContain('cannot run native modules')
    const site = await start(output)
    onTestFinished(site.stop)
    const page = await open()
    const { before, changed } = await handOver(page, `${site.url}/base/live`)
    expect(swatches(before)).toEqual([RED, BLUE, BLACK])
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(page.complaints).toEqual([])

    const { pathname, search } = new URL((await fetchPage(site, '/base/live')).meta['og:image'])
    expect((await decode(await site.fetch(pathname + search))).at(600, 300)).toEqual(RED)
    const { src } = await fetchPage(site, '/base/sketch')
    expect((await decode(await site.fetch(src))).at(5, 5)).toEqual(GREEN)
    expect(swatches(await decode(await site.fetch('/base/pictures/draw?drawing=tiles')))).toEqual([RED, GREEN, BLACK])
    expect((await decode(await site.fetch('/base/pictures/draw?drawing=emoji'))).at(22, 24)).toEqual(EMOJI_GREEN)
    expect(site.log()).not.toContain('[nuxt-canvas]')
  })
})

describe('a preset that can run neither engine', { timeout: 300_000 }, () => {
  const engineFilesIn = output =>
    readdirSync(output, { recursive: true }).filter(file => /\.node$|napi|wasm/.test(file))

  it('says what it lacks, keeps prerendered pictures, and points at no other', async () => {
    const { output, log } = await builtFor('cloudflare_module', { NO_NODE_COMPAT: '1' })
    expect(log.match(/cannot run native modules.*/g)).toEqual([expect.stringContaining('nitro.cloudflare.nodeCompat')])
    expect(engineFilesIn(output)).toEqual([])
    const site = await startWorker(output, { compatibilityDate: '2025-01-01', compatibilityFlags: [] })
    onTestFinished(site.stop)
    expect((await fetchPage(site, '/base/')).src).toMatch(/_canvas/)
    expect((await handOver(await open(), `${site.url}/base/`)).changed).toBeLessThanOrEqual(0.1)
    const { html } = await fetchPage(site, '/base/live')
    expect(html).toContain('<canvas')
    expect(html).not.toMatch(/<img|og:image/)
    expect((await site.fetch('/base/pictures/draw')).status).toBe(501)
  })

  it('is what Vercel\'s edge runtime is, and the build names the preset that draws', async () => {
    const { output, log } = await builtFor('vercel_edge')
    expect(log.match(/cannot run native modules.*/g)).toEqual([expect.stringContaining('use the preset "vercel"')])
    expect(engineFilesIn(output)).toEqual([])
    expect(existsSync(join(output, 'static/base/_canvas'))).toBe(true)
  })
})
