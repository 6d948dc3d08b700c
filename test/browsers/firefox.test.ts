import puppeteer from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { findTool } from '../../scripts/tools.mjs'
import { pageWith, startSite } from '../helpers/apps'
import { DRAWINGS } from '../helpers/drawings'
import { differenceFromServer, emojiPage, HARD_CASES, startPlainSite } from '../helpers/emoji'
import { gateBefore } from '../helpers/gate'
import { decode, difference, inked } from '../helpers/pixels'

/**
 * Firefox has its own text rasteriser and image scaling, so it never matches as Chromium does. docs/browsers.md has the
 * figures.
 */
const MAX_DIFFERENCE = 8

describe.runIf(findTool('firefox'))('in Firefox', () => {
  let site, gate, browser
  const measured = {}

  beforeAll(async () => {
    site = await startSite()
    gate = await gateBefore(site)
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: findTool('firefox'),
    })
  })
  afterAll(async () => {
    console.table(measured)
    await Promise.all([browser?.close(), gate?.stop(), site?.stop()])
  })

  const pages = [...DRAWINGS, { name: 'shapes', path: '/shapes' }, { name: 'Chart.js', path: '/charts?name=bar' }]
  it.each(
    [1, 2].flatMap(ratio => pages.map(drawing => ({ ...drawing, ratio }))),
  )('$name is taken over at pixel ratio $ratio', async ({ ratio, path, ...drawing }) => {
    gate.hold()
    const page = await browser.newPage()
    const errors = []
    page.on('pageerror', error => errors.push(error.message))
    await page.setViewport({ width: 600, height: 400, deviceScaleFactor: ratio })
    const loading = page.goto(gate.url + (path ?? pageWith(drawing)))
    await expect.poll(() => page.evaluate(
      () => document.querySelector('.nuxt-canvas img')?.decode().then(() => true),
    ).catch(() => false)).toBe(true)
    const clip = await page.evaluate(() => document.querySelector('.nuxt-canvas').getBoundingClientRect().toJSON())
    const shoot = async () => decode(Buffer.from(await page.screenshot({ clip })))
    const before = await shoot()
    gate.release()
    await loading
    await page.waitForFunction(() => !document.querySelector('.nuxt-canvas-placeholder'))
    const after = await shoot()
    const changed = difference(before, after)
    measured[drawing.name] = { ...measured[drawing.name], [`% at ${ratio}x`]: +changed.toFixed(2) }
    expect(await page.evaluate(() => document.querySelector('#errors')?.textContent ?? '')).toBe('')
    expect(errors).toEqual([])
    await page.close()
    expect(inked(after)).toBeGreaterThan(100)
    expect(changed).toBeLessThanOrEqual(MAX_DIFFERENCE)
  })

  it('draws the built-in emoji as the server does', async () => {
    const plain = await startPlainSite()
    onTestFinished(plain.stop)
    const page = await browser.newPage()
    await page.goto(plain.url + emojiPage(HARD_CASES))
    await page.waitForFunction(() => document.querySelector('.nuxt-canvas').dataset.status === 'ready')
    const drawn = await decode(await page.$eval('canvas', canvas => canvas.toDataURL()))
    expect(await differenceFromServer(plain, emojiPage(HARD_CASES), drawn)).toBeLessThanOrEqual(1)
  })
})
