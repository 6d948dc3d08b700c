import { chromium } from 'playwright-core'
import { afterAll, afterEach, beforeAll } from 'vitest'
import { chromiumOptions } from '../../scripts/tools.mjs'
import { decode, difference, save } from './pixels'

// Or a screenshot would wait for a load event, which held-back scripts prevent.
process.env.PW_TEST_SCREENSHOT_NO_FONTS_READY = '1'

async function openPage(browser, options) {
  const context = await browser.newContext({ viewport: { width: 900, height: 700 }, ...options })
  const page = Object.assign(await context.newPage(), { complaints: [], requested: [] })
  page.setDefaultTimeout(Number(process.env.PAGE_TIMEOUT ?? 30_000))
  page.on('console', (message) => {
    const isNoise = /favicon|willReadFrequently/.test(message.location().url + message.text())
    if (['warning', 'error'].includes(message.type()) && !isNoise) page.complaints.push(message.text())
  })
  page.on('pageerror', error => page.complaints.push(error.message))
  page.on('request', request => page.requested.push(request.url()))
  return page
}

/**
 * One Chromium for the suite. Returns `open(options)`, whose page is closed after the test. `open.shared(options)` is
 * twice as fast, for tests that leave nothing behind: no cookies, scripts, emulation or pressed buttons.
 */
export function useBrowser(...flags) {
  let browser
  const own = []
  const shared = new Map()
  beforeAll(async () => {
    const { args, ...options } = chromiumOptions({ whole: !!process.env.WHOLE_CHROMIUM })
    browser = await chromium.launch({ ...options, args: [...args, ...flags] })
  })
  afterEach(() => Promise.all(own.splice(0).map(page => page.context().close())))
  afterAll(() => browser?.close())

  async function open(options = {}) {
    own.push(await openPage(browser, options))
    return own.at(-1)
  }

  open.shared = async (options = {}) => {
    const key = JSON.stringify(options)
    if (!shared.has(key)) shared.set(key, await openPage(browser, options))
    const page = shared.get(key)
    await page.unrouteAll({ behavior: 'ignoreErrors' })
    return Object.assign(page, { complaints: [], requested: [] })
  }
  return open
}

export const painted = page => page.waitForFunction(() =>
  window.useNuxtApp?.().isHydrating === false && !document.querySelector('.nuxt-canvas-placeholder'))

export async function visit(page, url) {
  await page.goto(url, { waitUntil: 'domcontentloaded' })
  await painted(page)
  return page
}

export const frames = (page, count = 3) => page.evaluate(async (count) => {
  while (count--) await new Promise(requestAnimationFrame)
}, count)

export const bitmap = async (page, selector = 'canvas') =>
  decode(await page.$eval(selector, canvas => canvas.toDataURL()))

/** Holds the matching requests back until the returned function is called. */
export async function holdBack(page, pattern) {
  const { promise, resolve } = Promise.withResolvers()
  await page.route(pattern, route => promise.then(() => route.continue()).catch(() => {}))
  return resolve
}

export const photograph = async (page, selector = '.nuxt-canvas') =>
  decode(await page.screenshot({ clip: await page.locator(selector).first().boundingBox() }))

/** Photographs a canvas as the server sent it, lets the scripts run, and photographs it again. */
export async function handOver(page, url, scripts = /\/_nuxt\/.*\.js/) {
  const release = await holdBack(page, scripts)
  await page.goto(url, { waitUntil: 'commit' })
  await page.waitForFunction(() => document.readyState !== 'loading' && [
    ...document.querySelectorAll('link[rel=stylesheet]:not([disabled])'),
  ].every(link => link.sheet))
  // decode() may reject while a lazy image has not begun to load.
  await page.waitForFunction(() => document.querySelector('.nuxt-canvas img').complete, undefined, { polling: 10 })
  await page.evaluate(async () => {
    await document.querySelector('.nuxt-canvas img').decode()
    window.shift = 0
    new PerformanceObserver(
      list => list.getEntries().forEach(entry => window.shift += entry.value),
    ).observe({ type: 'layout-shift' })
  })
  const before = await photograph(page)
  release()
  await painted(page)
  const after = await photograph(page)
  if (process.env.SCREENSHOTS) await save(process.env.SCREENSHOTS, url, { before, after })
  return { before, after, changed: difference(before, after), shift: await page.evaluate(() => window.shift) }
}

/** Mounts a template on the site fixture's lab page. `state` is reactive, and is `lab.state` in the page. */
export async function mountInLab(page, site, template, state = {}) {
  await visit(page, `${site.url}/lab`)
  await page.evaluate(([template, state]) => window.lab.mount(template, state), [template, state])
  return page
}

/** Drops the first two requests for the script that has some text. Returns how many drops are left, or less. */
export async function dropScriptTwice(page, text) {
  let failures = 2
  await page.route(/\.js$/, async (route) => {
    const response = await route.fetch()
    const isWanted = (await response.text()).includes(text)
    await (isWanted && failures-- > 0 ? route.abort() : route.fulfill({ response }))
  })
  return () => failures
}
