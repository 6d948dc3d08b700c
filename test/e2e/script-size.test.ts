import { expect, it } from 'vitest'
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
