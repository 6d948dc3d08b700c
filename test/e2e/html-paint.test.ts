import sharp from 'sharp'
import { expect, it } from 'vitest'
import { useBrowser } from '../helpers/browser'
import { differenceAtAThird, keep, useHtml } from '../helpers/html'
import { FEATURES } from '../helpers/html-features'
import { decode, inked } from '../helpers/pixels'

const photo = await sharp(
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="240" height="120">
  <path d="M0 0h240v120H0z" fill="teal"/><circle cx="120" cy="60" r="44" fill="gold"/><path d="M0 0h60v60H0z"
    fill="red"/>
</svg>`),
)
  .png()
  .toBuffer()
const open = useBrowser()
const { picture, prepare } = await useHtml({ '/photo.png': photo })

it.each(Object.entries(FEATURES))('paints %s as Chromium does', async (name, card) => {
  const page = await open.shared({ viewport: { width: 400, height: 300 } })
  const show = await prepare(page)
  await show(card)
  const [ours, expected] = [await picture(card), await decode(await page.screenshot())]
  await keep(name, ours, expected)
  expect(ours.notes).toEqual([])
  expect(inked(ours)).toBeGreaterThan(500)
  expect(await differenceAtAThird(ours, expected)).toBeLessThanOrEqual(0.3)
})
