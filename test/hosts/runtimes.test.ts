import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { build, launch, ROOT } from '../helpers/apps'
import { decode, inked, RED } from '../helpers/pixels'
import { fetchPage, post, refusal, runaway, square } from '../helpers/route'

const BIN = join(ROOT, 'test/hosts/node_modules/.bin')

const renderers = output => execFileSync('ps', ['-A', '-ww', '-o', 'ppid=,args='], { encoding: 'utf8' }).split('\n')
  .filter(line => line.includes(join(output, 'server/canvas/renderer.mjs')))
  .map(line => ({ parent: Number.parseInt(line) }))

it.each([
  ['bun', 'bun', ['server/index.mjs']],
  ['deno', 'deno-server', ['task', 'start']],
])('%s serves pages and pictures, and kills a slow drawing', async (runtime, preset, args) => {
  const { output } = await build('test/fixtures/features', { name: runtime, env: { NITRO_PRESET: preset } })
  const env = { NUXT_CANVAS_LIMITS_TIMEOUT: 1500, DENO_NO_UPDATE_CHECK: 1, DO_NOT_TRACK: 1 }
  const site = await launch(join(BIN, runtime), args, { cwd: output, env, path: '/strict' })
  onTestFinished(site.stop)
  const { src, meta } = await fetchPage(site, '/', { headers: { 'user-agent': 'WhatsApp' } })
  expect((await decode(await site.fetch(src))).at(5, 5)).toEqual(RED)
  expect(inked(await decode(await fetch(meta['og:image'])))).toBeGreaterThan(1000)

  const slow = post(site, runaway()).then(refusal)
  expect(await Promise.race([slow, site.fetch('/').then(response => response.text()).then(() => 'page')])).toBe('page')
  expect(await slow).toEqual({ status: 422, message: expect.stringMatching(/timeout|maxMemory/) })
  expect((await decode(await post(site, square('red')))).at(5, 5)).toEqual(RED)
  expect(site.log()).not.toContain('[nuxt-canvas]')

  process.kill(renderers(output)[0].parent, 'SIGKILL')
  await expect.poll(() => renderers(output)).toEqual([])
}, 300_000)
