import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { build, serveFiles, start } from '../helpers/apps'
import { bitmap, handOver, useBrowser } from '../helpers/browser'
import { BLACK, BLUE, decode, EMOJI_GREEN, GREEN, RED, swatches } from '../helpers/pixels'
import { fetchPage } from '../helpers/route'

const FIXTURE = 'test/fixtures/deploy'
const open = useBrowser()

async function hostFiles(dir) {
  const host = await serveFiles(dir, '/base/')
  onTestFinished(host.stop)
  return host
}

describe('a static site under a base URL', { timeout: 300_000 }, () => {
  const generate = async () =>
    hostFiles(join((await build(FIXTURE, { name: 'static', command: 'generate' })).output, 'public'))

  it('has its placeholders and share images as files', async () => {
    const host = await generate()
    const { src, meta } = await fetchPage(host, '/base/')
    expect(src).toMatch(/^\/base\/_canvas\/\w{16}\.png$/)
    expect(meta['og:image']).toMatch(/^https:\/\/example\.com\/base\/_canvas\/\w{16}\.png$/)
    expect((await decode(await fetch(host.url + new URL(meta['og:image']).pathname))).at(600, 300)).toEqual(RED)
    for (const deviceScaleFactor of [1, 2]) {
      const page = await open({ deviceScaleFactor })
      const { before, changed } = await handOver(page, `${host.url}/base/`)
      expect(swatches(before)).toEqual([RED, BLUE, BLACK])
      expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
      expect(page.complaints).toEqual([])
    }
  })

  it('has emoji', async () => {
    const page = await open()
    const { before, changed } = await handOver(page, `${(await generate()).url}/base/emoji`)
    expect(before.at(22, 24)).toEqual(EMOJI_GREEN)
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(page.complaints).toEqual([])
  })

  it('has the picture of a sketch', async () => {
    const { before, changed } = await handOver(await open(), `${(await generate()).url}/base/sketch`)
    expect(before.at(5, 5)).toEqual(GREEN)
    expect(changed, '% of pixels changed by the hand-over').toBe(0)
  })

  it('writes a scaled photo as WebP at a few widths, and warns of a share image that is too large', async () => {
    const { log } = await build(FIXTURE, { name: 'static', command: 'generate' })
    const host = await generate()
    const { src, srcset } = await fetchPage(host, '/base/heavy')
    expect(src).toMatch(/webp$/)
    expect(srcset.map(source => source.replace(/^\/base\/_canvas\/\w+/, '')))
      .toEqual(['.webp 1082w', '.webp 1200w', '.webp 1920w'])
    expect((await decode(await fetch(host.url + srcset[0].split(' ')[0]))).width).toBe(1082)
    expect(log).toMatch(/share image of \/heavy is \d+ KB.* format: 'auto'/)
  })

  it('follows @nuxtjs/color-mode from the first paint, and switches it', async () => {
    const host = await generate()
    const page = await open()
    await page.addInitScript(() => localStorage.setItem('nuxt-color-mode', 'dark'))
    const { before, changed } = await handOver(page, `${host.url}/base/`)
    expect(swatches(before)[2]).toEqual(GREEN)
    expect(changed, '% of pixels changed by the hand-over').toBeLessThanOrEqual(0.1)
    expect(await page.textContent('button')).toBe('dark')
    expect(page.complaints).toEqual([])
    await page.click('button')
    await expect.poll(async () => ({
      swatch: swatches(await bitmap(page))[2],
      htmlClass: await page.getAttribute('html', 'class'),
    })).toEqual({ swatch: BLACK, htmlClass: 'light' })
  })
})

it('a server draws without its public files, with a custom route, a base URL and swr on everything', async () => {
  const { output } = await build(FIXTURE, { name: 'serverless', env: { CACHED: '1' } })
  rmSync(join(output, 'public'), { recursive: true, force: true })
  const site = await start(output)
  onTestFinished(site.stop)
  const { src, meta } = await fetchPage(site, '/base/live')
  expect(src).toMatch(/^\/base\/pictures\/draw\?c=/)
  expect(meta['og:image']).toMatch(/^https:\/\/example\.com\/base\/pictures\/draw\?c=/)
  const second = await start(output)
  onTestFinished(second.stop)
  for (let again = 0; again < 2; again++) {
    expect(swatches(await decode(await second.fetch(src)))).toEqual([RED, BLUE, BLACK])
  }
  expect((await site.fetch('/base/pictures/draw.webp')).headers.get('content-type')).toBe('image/webp')
}, 300_000)
