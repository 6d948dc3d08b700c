import { inflateSync } from 'node:zlib'
import { afterAll, expect, it } from 'vitest'
import { startSite } from '../helpers/apps'
import { bitmap, mountInLab, useBrowser } from '../helpers/browser'
import { BLUE, decode, inked, RED } from '../helpers/pixels'

const site = await startSite()
afterAll(site.stop)
const open = useBrowser()

const SHAPES = '<CanvasRect :width="100" :height="100" fill="blue" /><CanvasText :x="120" text="On paper" />'
const lazy = shapes =>
  `<div style="height: 6000px" /><CanvasRenderer ref="renderer" loading="lazy">${shapes}</CanvasRenderer>`

/** The drawing commands of a page's PDF. Chromium prints what is painted for paper as vectors. */
async function printed(page) {
  const streams = (await page.pdf()).toString('latin1').matchAll(/FlateDecode[^>]*>> stream\n(.*?)\nendstream/gs)
  return [...streams].map(([, bytes]) => inflateSync(Buffer.from(bytes, 'latin1'))).join()
}

const exported = async page =>
  decode(Buffer.from(await page.evaluate(async () => [...await (await window.lab.renderer.value.toBlob()).bytes()])))

it.each(['scale', 'fill'])('a hidden canvas under sizing="%s" is painted at its own size', async (sizing) => {
  const template = `<div hidden><CanvasRenderer ref="renderer" sizing="${sizing}">${SHAPES}</CanvasRenderer></div>`
  const image = await exported(await mountInLab(await open(), site, template))
  expect([image.width, image.height]).toEqual([300, 150])
  expect(image.at(99, 99)).toEqual(BLUE)
})

it('a lazy canvas is on paper, with its text', async () => {
  const page = await mountInLab(await open(), site, lazy(SHAPES), { staysPending: true })
  await page.waitForFunction(() => [...document.fonts].some(font => font.status === 'loaded'))
  expect(inked(await bitmap(page))).toBe(0)
  expect(await printed(page)).toContain('0 0 1 rg')
  expect(inked(await bitmap(page))).toBeGreaterThan(10_100)
})

it('a lazy canvas fetches no image until it is exported', async () => {
  const page = await mountInLab(await open(), site, lazy('<CanvasImage src="/red.png" />'), { staysPending: true })
  expect(page.requested.join()).not.toContain('red.png')
  expect((await exported(page)).at(5, 5)).toEqual(RED)
})
