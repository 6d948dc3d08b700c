import { chromium } from 'playwright-core'
import { afterAll, afterEach, beforeAll } from 'vitest'
import { chromiumOptions } from '../../scripts/tools.mjs'
import { decode, difference } from './pixels'

// Or a screenshot would wait for a load event, which held-back scripts prevent.
process.env.PW_TEST_SCREENSHOT_NO_FONTS_READY = '1'

/** One Chromium for the suite. Returns a function that opens a page, which is closed after the test. */
export function useBrowser() {
  let browser
  const contexts = []
  beforeAll(async () => {
    browser = await chromium.launch(chromiumOptions())
  })
  afterEach(() => Promise.all(contexts.splice(0).map(context => context.close())))
  afterAll(() => browser?.close())

  return async (options = {}) => {
    const context = await browser.newContext({ viewport: { width: 900, height: 700 }, ...options })
    contexts.push(context)
    const page = Object.assign(await context.newPage(), { complaints: [], requested: [] })
    page.on('console', message => ['warning', 'error'].includes(message.type()) && !/favicon|willReadFrequently/.test(
      message.location().url + message.text(),
    ) && page.complaints.push(message.text()))
    page.setDefaultTimeout(20_000)
    page.on('pageerror', error => page.complaints.push(error.message))
    page.on('request', request => page.requested.push(request.url()))
    return page
  }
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
  return { before, after, changed: difference(before, after), shift: await page.evaluate(() => window.shift) }
}

/** Mounts a template on the site fixture's lab page. `state` is reactive, and is `lab.state` in the page. */
export async function mountInLab(page, site, template, state = {}) {
  await visit(page, `${site.url}/lab`)
  await page.evaluate(([template, state]) => window.lab.mount(template, state), [template, state])
  return page
}
