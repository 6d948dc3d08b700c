import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { pageWith } from './apps'
import { decode } from './pixels'
import { longList } from './route'

/** Opens the issued URLs of a version on a site, which `start` is to start with some variables. */
export async function expectSamplesToOpen(version, start) {
  const samples = new URL(`../fixtures/formats/v${version}/urls.json`, import.meta.url)
  const { secret, urls, page } = JSON.parse(readFileSync(samples, 'utf8'))
  const site = await start({ NUXT_CANVAS_SECRET: secret, NUXT_CANVAS_SIGNED_ONLY: 'true' })
  expect(pageWith({ instructions: longList('blue') })).toBe(page)
  for (const { url, width, x, y, rgba, type = 'image/png' } of urls) {
    const response = await site.fetch(url)
    const image = await decode(response)
    expect(response.headers.get('content-type')).toBe(type)
    expect(image.width).toBe(width)
    if (rgba) expect(image.at(x, y)).toEqual(rgba)
  }
}
