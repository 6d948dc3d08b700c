import { readFileSync } from 'node:fs'
import { inflateSync } from 'node:zlib'
import * as library from '@napi-rs/canvas'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { checkList } from '../../src/runtime/server/resolve/check'
import { encodePng } from '../../src/runtime/server/encode/encode'
import { codeFor } from '../../src/runtime/server/encode/huffman'
import { BandCache } from '../../src/runtime/server/encode/bands'
import { encodeCompactPng } from '../../src/runtime/server/encode/png'
import { draw } from '../../src/runtime/server/node/draw'
import { sheetOf } from '../../src/runtime/server/node/encode'
import { DEFAULT_LIMITS } from '../../src/runtime/server/order/limits'
import { segment, transform } from '../helpers/arbitraries'
import { drawPlainly, pixelsOf, surfaceOf } from '../helpers/native'
import { decode, largestGap } from '../helpers/pixels'

const SIZE = { width: 321, height: 200 }
const whole = { type: 'fillRect', x: 0, y: 0, ...SIZE }
const COLOR_TYPE_AT = 25

async function render(list, scale = 1) {
  const job = {
    ...SIZE,
    scale,
    format: 'png',
    images: [],
    list: (await checkList(list, { limits: DEFAULT_LIMITS, catalog: [] }, true)).list,
  }
  const { bytes } = await draw(job, { catalog: [], libraryFrom: import.meta.url, limits: DEFAULT_LIMITS })
  return { bytes, gap: largestGap(await decode(bytes), drawPlainly(list, surfaceOf(SIZE.width, SIZE.height, scale))) }
}

const color = fc.constantFrom(
  '#0f172a', '#fff', 'rgb(79 70 229)', '#db2777', 'rgb(0 200 90 / 50%)', 'oklch(0.7 0.1 200)',
)
const place = fc.integer({ min: -200, max: 600 })
const stops = fc.array(fc.record({ offset: fc.constantFrom(0, 0.3, 0.5, 1), color }), { maxLength: 3 })
const paint = fc.oneof(fc.record({ color }), fc.record({
  gradient: fc.record({ kind: fc.constant('linear'), x0: place, y0: place, x1: place, y1: place, stops }),
}))
const layer = fc.tuple(fc.oneof(transform, fc.constant({ type: 'save' })), paint, fc.option(segment))
  .map(([transform, paint, segment]) =>
    [
      transform,
      { type: 'fillStyle', ...paint },
      ...segment ? [{ type: 'beginPath' }, segment, { type: 'fill' }] : [whole],
    ])

it('stays within 2 levels of the plain render', () => {
  const parts = [fc.option(color), fc.array(layer, { maxLength: 6 }), fc.constantFrom(1, 2)]
  return fc.assert(fc.asyncProperty(...parts, async (background, layers, scale) => {
    const { gap } = await render([
      ...background ? [{ type: 'fillStyle', color: background }, whole] : [], ...layers.flat(),
    ], scale)
    expect(gap).toBeLessThanOrEqual(2)
  }), { seed: 6, numRuns: 250 })
})

it('fits smoothed edges into a palette, and keeps flat colours exact', async () => {
  const dots = Array.from({ length: 60 }, (_, index) => [
    { type: 'fillStyle', color: ['#fff', '#22c55e', '#94a3b8'][index % 3] }, { type: 'beginPath' },
    {
      type: 'arc',
      x: 20 + index % 10 * 30.3,
      y: 20 + Math.floor(index / 10) * 30.7,
      radius: 9 + index / 17,
      startAngle: 0,
      endAngle: 7,
    },
    { type: 'fill' },
  ])
  const list = [
    { type: 'fillStyle', color: '#0f172a' }, whole, { type: 'fillStyle', color: '#0f172b' }, { ...whole, height: 4 },
    ...dots.flat(),
  ]
  const { bytes, gap } = await render(list)
  const image = await decode(bytes)
  expect([bytes[COLOR_TYPE_AT], gap > 0 && gap <= 2, image.at(0, 0), image.at(0, 9), image.at(50, 20)])
    .toEqual([3, true, [15, 23, 43, 255], [15, 23, 42, 255], [34, 197, 94, 255]])
})

it('draws a gentle gradient without its dither, which is most of its size', async () => {
  const gradient = {
    kind: 'linear',
    x0: 0,
    y0: 0,
    x1: 321,
    y1: 200,
    stops: [{ offset: 0, color: '#4f46e5' }, { offset: 1, color: '#db2777' }],
  }
  const list = [{ type: 'fillStyle', gradient }, whole]
  const surface = surfaceOf(SIZE.width, SIZE.height, 2)
  drawPlainly(list, surface)
  const { bytes, gap } = await render(list, 2)
  const dithered = encodePng(sheetOf(library, surface.ctx.canvas), 0).bytes
  expect([gap, bytes.length < dithered.length / 2]).toEqual([1, true])
})

it.each([[255, 2], [128, 6]])('keeps a photo exact, with alpha %i in one pixel', async (alpha, colorType) => {
  const photo = await decode(readFileSync(new URL('../fixtures/site/public/photo.jpg', import.meta.url)))
  const surface = surfaceOf(photo.width, photo.height)
  const image = surface.ctx.createImageData(photo.width, photo.height)
  image.data.set(photo.data)
  image.data[image.data.length - 1] = alpha
  surface.ctx.putImageData(image, 0, 0)
  const png = encodePng(sheetOf(library, surface.ctx.canvas), 2).bytes
  expect([png[COLOR_TYPE_AT], largestGap(await decode(png), pixelsOf(surface))]).toEqual([colorType, 0])
})

it('writes any pixels exactly, in a stream that zlib accepts', () => {
  const shape = fc.oneof(
    fc.tuple(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 70 })),
    fc.constantFrom([1, 20_000], [12_000, 4], [10_922, 3], [700, 400]),
  )
  const texture = fc.record({
    colors: fc.constantFrom(1, 2, 200, 5000, 2 ** 24),
    // The chances that a pixel is a new colour, and else that it copies one from the row above.
    fresh: fc.constantFrom(0.0005, 0.05, 0.5, 1),
    above: fc.constantFrom(0, 0.9, 1),
    shift: fc.integer({ min: -3, max: 3 }),
  })
  const random = fc.integer().map(seed => () => {
    seed = Math.imul(seed, 1_103_515_245) + 12_345 | 0
    return (seed >>> 8) / 2 ** 24
  })
  return fc.assert(fc.asyncProperty(shape, texture, random, async ([width, height], texture, next) => {
    const pixels = new Int32Array(width * height)
    for (let at = 0; at < pixels.length; at++) {
      const source = next() < texture.above ? at - width + texture.shift : at - 1
      const color = Math.imul(Math.floor(next() * texture.colors), 0x9E3779) | 0xFF000000
      pixels[at] = next() < texture.fresh ? color : pixels[source] || color
    }
    const { bytes } = encodeCompactPng({ width, height, pixels }, 0)
    // Unlike image decoders, zlib insists on the checksum.
    const rows = inflateSync(bytes.subarray(bytes.indexOf('IDAT') + 4, -16))
    expect(rows.length).toBe(height * (1 + width * (bytes[COLOR_TYPE_AT] === 3 ? 1 : 3)))
    expect((await decode(bytes)).data.equals(Buffer.from(pixels.buffer))).toBe(true)
  }), { seed: 10, numRuns: 300 })
})

it('limits the length of a Huffman code, however uneven the counts', () => {
  const counts = Uint32Array.from({ length: 30 }, (_, symbol) => 2 ** symbol)
  const lengths = [...codeFor(counts, 7).lengths]
  expect([Math.max(...lengths), lengths.reduce((sum, length) => sum + 2 ** -length, 0)]).toEqual([7, 1])
})

it('a picture that shares rows with earlier ones is the same file as it would be alone', async () => {
  const [width, height] = [300, 200]
  const cache = new BandCache()
  const noise = fc.sample(fc.nat(0xFFFFFF), { seed: 1, numRuns: width * height })
  const backgrounds = [noise, noise.map((_, at) => noise[at >> 4 & 1023])]
  await fc.assert(
    fc.asyncProperty(fc.nat(1), fc.array(fc.nat(width * height - 1), { maxLength: 3 }), async (kind, dots) => {
      const pixels = Int32Array.from(backgrounds[kind], color => color | 0xFF000000)
      for (const at of dots) pixels[at] ^= 1
      const { bytes } = encodeCompactPng({ width, height, pixels }, 0, cache)
      expect(Buffer.compare(bytes, encodeCompactPng({ width, height, pixels }, 0).bytes)).toBe(0)
      expect(Buffer.compare((await decode(bytes)).data, Buffer.from(pixels.buffer))).toBe(0)
    }),
    { seed: 1, numRuns: 40 },
  )
})
