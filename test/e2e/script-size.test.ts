import { globSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { build } from '../helpers/apps'
import { useBrowser } from '../helpers/browser'
import { measureScripts } from '../helpers/script-size'

const open = useBrowser()

it('adds little script to a page, and none to one without a canvas', async () => {
  const pages = await measureScripts(open)
  const { plain, share, list, text, wrapped, shapes, mixed, sketch, everything } = pages
  console.info('Gzipped bytes added:', Object.entries(pages).map(([name, { bytes }]) => `${name} ${bytes}`).join(', '))
  expect.soft(plain.bytes).toBeLessThan(512)
  expect.soft(share.bytes).toBeLessThan(512)
  expect.soft(share.text).not.toContain('fillRect')
  expect.soft(list.bytes).toBeLessThanOrEqual(12 * 1024)
  expect.soft(text.bytes).toBeLessThanOrEqual(19 * 1024)
  expect.soft(sketch.bytes).toBeLessThanOrEqual(8 * 1024)
  expect.soft(shapes.bytes).toBeLessThanOrEqual(36 * 1024)
  // These two are over the budgets for text and for shapes, and are held where they stand.
  expect.soft(wrapped.bytes).toBeLessThanOrEqual(21 * 1024)
  expect.soft(mixed.bytes).toBeLessThanOrEqual(44 * 1024)
  expect.soft(everything.bytes).toBeLessThanOrEqual(60 * 1024)
}, 300_000)

it('a server whose cards are all of shapes carries nothing for HTML', async () => {
  const { output } = await build('test/fixtures/size')
  const scripts = globSync(`${output}/server/{chunks,canvas}/**/*.mjs`).map(file => readFileSync(file, 'utf8'))
  expect(scripts.some(script => script.includes('built without a card in HTML'))).toBe(true)
  expect(scripts.some(script => script.includes('is not supported in a card'))).toBe(false)
  expect(scripts.some(script => script.includes('csstools'))).toBe(false)
})
