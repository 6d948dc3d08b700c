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
const ends = { x0: place, y0: place, x1: place, y1: place, stops }
const anyGradient = fc.oneof(
  fc.record({ kind: fc.constant('linear'), ...ends }),
  fc.record({ kind: fc.constant('radial'), ...ends, r0: fc.nat(50), r1: fc.nat(900) }),
  fc.record({ kind: fc.constant('conic'), x: place, y: place, startAngle: fc.nat(6), stops }),
)
const paint = fc.oneof(fc.record({ color }), fc.record({ gradient: anyGradient }))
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
  expect(bytes[COLOR_TYPE_AT], 'colour type').toBe(3)
  expect(gap).toBeGreaterThan(0)
  expect(gap).toBeLessThanOrEqual(2)
  expect([image.at(0, 0), image.at(0, 9), image.at(50, 20)])
    .toEqual([[15, 23, 43, 255], [15, 23, 42, 255], [34, 197, 94, 255]])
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
  expect(gap).toBe(1)
  expect(bytes.length).toBeLessThan(dithered.length / 2)
})

it.each([
  { kind: 'radial', x0: 240, y0: 50, r0: 0, x1: 240, y1: 50, r1: 260 },
  { kind: 'conic', x: 240, y: 100, startAngle: 0 },
])('writes a $kind gradient without its dither, and keeps the flat colours in it exact', async (shape) => {
  const gradient = { ...shape, stops: [{ offset: 0, color: '#4f46e5' }, { offset: 1, color: '#db2777' }] }
  // Within a level of the gradient around it.
  const patch = [{ type: 'fillStyle', color: '#5045e4' }, { type: 'fillRect', x: 230, y: 40, width: 80, height: 70 }]
  const list = [{ type: 'fillStyle', gradient }, whole, ...patch]
  const surface = surfaceOf(SIZE.width, SIZE.height, 4)
  drawPlainly(list, surface)
  const { bytes, gap } = await render(list, 4)
  expect(gap).toBe(1)
  expect(bytes.length).toBeLessThan(encodePng(sheetOf(library, surface.ctx.canvas), 0).bytes.length / 4)
  const picture = await decode(bytes)
  const inPatch = Array.from({ length: 320 * 280 }, (_, at) => `${picture.at(920 + at % 320, 160 + (at / 320 | 0))}`)
  expect(new Set(inPatch)).toEqual(new Set(['80,69,228,255']))
})

it('moves no pixel of any faint noise by more than a level, in a stream that zlib accepts', () => {
  const side = fc.oneof(fc.integer({ min: 30, max: 300 }), fc.constant(12_000))
  return fc.assert(fc.asyncProperty(side, fc.nat(0xFFFFFF), fc.nat(), async (width, base, seed) => {
    const height = Math.ceil(50_000 / width)
    const noise = fc.sample(fc.nat(255), { seed, numRuns: 4099 })
    // Each channel drifts and wraps around, so that 255 comes to lie beside 0.
    const pixels = Int32Array.from({ length: width * height }, (_, at) => [0, 8, 16].reduce((color, shift) => {
      const drift = (at % width * shift >> 8) + (at / width >> 1)
      const level = (base >> shift) + drift + (noise[at % 4099] >> shift / 8 & 1)
      return color | (level & 255) << shift
    }, 0xFF000000))
    const { bytes } = encodeCompactPng({ width, height, pixels }, 2)
    inflateSync(bytes.subarray(bytes.indexOf('IDAT') + 4, -16))
    const most = bytes[COLOR_TYPE_AT] === 3 ? 2 : 1
    expect(largestGap(await decode(bytes), { data: Buffer.from(pixels.buffer) })).toBeLessThanOrEqual(most)
  }), { seed: 3, numRuns: 40 })
})

it('packs many marks of a few colours into half a byte for each pixel', async () => {
  const marks = Array.from({ length: 900 }, (_, index) => [
    { type: 'fillStyle', color: ['#4f46e5', '#db2777', '#16a34a'][index % 3] },
    { type: 'fillRect', x: index * 7919 % 317, y: index * 104_729 % 193, width: 4, height: 4 },
  ])
  const { bytes, gap } = await render(marks.flat())
  expect(bytes[COLOR_TYPE_AT - 1], 'the bit depth').toBe(4)
  expect(gap).toBe(0)
})

it.each([[255, 2], [128, 6]])('keeps a photo exact, with alpha %i in one pixel', async (alpha, colorType) => {
  const photo = await decode(readFileSync(new URL('../fixtures/site/public/photo.jpg', import.meta.url)))
  const surface = surfaceOf(photo.width, photo.height)
  const image = surface.ctx.createImageData(photo.width, photo.height)
  image.data.set(photo.data)
  image.data[image.data.length - 1] = alpha
  surface.ctx.putImageData(image, 0, 0)
  const png = encodePng(sheetOf(library, surface.ctx.canvas), 2).bytes
  expect(png[COLOR_TYPE_AT], 'colour type').toBe(colorType)
  expect(largestGap(await decode(png), pixelsOf(surface))).toBe(0)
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
    const bits = bytes[COLOR_TYPE_AT - 1] * (bytes[COLOR_TYPE_AT] === 3 ? 1 : 3)
    expect(rows.length).toBe(height * (1 + Math.ceil(width * bits / 8)))
    expect((await decode(bytes)).data.equals(Buffer.from(pixels.buffer))).toBe(true)
  }), { seed: 10, numRuns: 300 })
})

it('limits the length of a Huffman code, however uneven the counts', () => {
  const counts = Uint32Array.from({ length: 30 }, (_, symbol) => 2 ** symbol)
  const lengths = [...codeFor(counts, 7).lengths]
  expect(Math.max(...lengths), 'longest code').toBe(7)
  expect(lengths.reduce((sum, length) => sum + 2 ** -length, 0), 'Kraft sum').toBe(1)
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
