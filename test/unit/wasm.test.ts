import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import sharp from 'sharp'
import { describe, expect, it, onTestFinished } from 'vitest'
import { adaptPackage, CANVASKIT } from '../../src/build/server/wasm/packages'
import { adviceFor } from '../../src/build/server/wasm/wasm-host'
import { createPlayback } from '../../src/runtime/core/surface/playback'
import { measuringSurface as nativeSurface } from '../../src/runtime/server/node/library'
import { withEngine } from '../../src/runtime/server/wasm/engine'
import { measuringSurface as wasmSurface } from '../../src/runtime/server/wasm/surface'
import { ROOT } from '../helpers/apps'
import { drawingList, variedList } from '../helpers/arbitraries'
import { tile } from '../helpers/drawings'
import { both, native, setups, wasm } from '../helpers/engines'
import { BLACK, BLUE, decode, difference, GREEN, inked, largestGap, RED, solid, WHITE } from '../helpers/pixels'
import { square } from '../helpers/route'
import { SVG_FEATURES } from '../helpers/svg-features'
import { asUrl } from '../helpers/svgs'

const set = properties => Object.entries(properties).map(([type, value]) => ({ type, value }))
const image = (src, more) => ({ type: 'drawImage', src, x: 3, y: 4, ...more })
const whole = { type: 'fillRect', x: 0, y: 0, width: 400, height: 300 }
const scales = fc.constantFrom(1, 2, 1.5)

describe('against the native engine', () => {
  it('draws random lists alike', () => fc.assert(fc.asyncProperty(drawingList, scales, async (instructions, scale) => {
    expect(difference(...await both({ instructions, scale }))).toBeLessThanOrEqual(0.1)
  }), { seed: 20261221, numRuns: 150 }))

  it('draws all but one in fifty of more unusual lists alike, and those nearly so', async () => {
    const changes = []
    for (const [instructions, scale] of fc.sample(fc.tuple(variedList, scales), { seed: 20261221, numRuns: 300 })) {
      changes.push(difference(...await both({ instructions, scale })))
    }
    expect(changes.filter(change => change > 0.1).length).toBeLessThanOrEqual(6)
    expect(Math.max(...changes)).toBeLessThanOrEqual(1)
  })

  it.each([
    ['very large text', [...set({ font: '700 300px Inter' }), { type: 'fillText', text: 'ag', x: 0, y: 220 }]],
    ['the longest chain of filters', [...set({ filter: 'blur(1px)invert()'.repeat(6) }), ...square('red', 20, 20, 30)]],
    ['a shadow of a shadow', [...set({ filter: 'drop-shadow(1px 1px red)'.repeat(12) }), ...square('blue', 9, 9)]],
  ])('draws %s alike', async (_, instructions) => {
    const [ours, theirs] = await both({ width: 400, height: 300, instructions })
    expect(inked(ours)).toBeGreaterThan(100)
    expect(difference(ours, theirs)).toBeLessThanOrEqual(0.1)
  })

  it.each([[400, 300, 1], [-400, 20, 1.5], [0, 300, 2]])('fills a background towards %i, %i', async (x1, y1, scale) => {
    const stops = [{ offset: 0, color: '#4f46e5' }, { offset: 1, color: '#6b57a7' }]
    const gradient = { kind: 'linear', x0: 200, y0: 0, x1, y1, stops }
    const instructions = [{ type: 'fillStyle', gradient }, whole]
    expect(largestGap(...await both({ width: 400, height: 300, scale, instructions }))).toBeLessThanOrEqual(1)
  })

  it.each([2, 3, 4, 5, 6, 7, 8])('turns a PNG and a JPEG of orientation %i upright', async (orientation) => {
    for (const format of ['png', 'jpeg']) {
      const files = { '/a': await tile().withMetadata({ orientation }).toFormat(format).toBuffer() }
      expect(difference(...await both({ files, instructions: [image('/a')] }))).toBe(0)
    }
  })

  it.each(['gif', 'webp'])('draws a %s alike', async (format) => {
    const files = { '/a': await tile().ensureAlpha(0.6).toFormat(format).toBuffer() }
    expect(largestGap(...await both({ files, instructions: [...square('teal'), image('/a')] }))).toBeLessThanOrEqual(2)
  })

  it('names the same ignored values', async () => {
    const instructions = [
      ...['teal.', 'rgb(1 2 3', 'hsl(0, 100, 50%)', 'Canvas', 'color-mix(in srgb, red, blue)', 'var(--x)']
        .map(color => ({ type: 'fillStyle', color })),
      ...['blur(2)', 'sepia(-1)', 'none none', 'OPACITY(50%)', 'drop-shadow(1px)']
        .map(value => ({ type: 'filter', value })),
      ...set({ letterSpacing: 'wide', wordSpacing: '1em' }),
    ]
    const [{ notes }, theirs] = await Promise.all([wasm({ instructions }), native({ instructions })])
    expect(notes).toHaveLength(8)
    expect(notes).toEqual(theirs.notes)
  })

  it('measures text alike', () => {
    const fonts = fc.constantFrom('20px Inter', 'italic 650 17.3px Inter', 'bold 40px Lora', 'small-caps 30px Inter')
    const texts = fc.constantFrom('AVATAR office', ' Wavy  ', 'Привет, Tiếng Việt', 'e\u0301\u00ADx', '')
    const baselines = fc.constantFrom('alphabetic', 'top', 'middle', 'bottom')
    const size = { width: 1, height: 1 }
    fc.assert(fc.property(fonts, texts, baselines, fc.constantFrom('0px', '2px'), (font, text, baseline, spacing) => {
      const [ours, theirs] = [wasmSurface(setups.wasm, size), nativeSurface(setups.native, size)].map((surface) => {
        const playback = Object.assign(createPlayback(surface), { font: { font } })
        playback.text.select(playback, text)
        return Object.assign(playback.ctx, { textBaseline: baseline, letterSpacing: spacing }).measureText(text)
      })
      expect(Math.abs(ours.width - theirs.width)).toBeLessThan(0.02)
      for (const side of text ? ['Left', 'Right', 'Ascent', 'Descent'] : []) {
        expect(Math.abs(ours[`actualBoundingBox${side}`] - theirs[`actualBoundingBox${side}`])).toBeLessThan(1.5)
      }
      expect(ours.fontBoundingBoxAscent).toBeCloseTo(theirs.fontBoundingBoxAscent, 1)
    }), { seed: 20261221, numRuns: 200 })
  })
})

describe('an image that it cannot draw is named, and the rest is drawn', () => {
  it.each([
    ['AVIF', () => tile().avif().toBuffer(), 'cannot decode AVIF'],
    ['a cut JPEG', async () => (await tile().jpeg().toBuffer()).subarray(0, 200), 'its file is cut short'],
    ['a broken SVG', () => Buffer.from('<svg width="9" height="9"><g></svg>'), 'cannot be decoded'],
    ['too many pixels', () => solid('red', 3000, 2000).png().toBuffer(), 'maxImagePixels'],
  ])('%s', async (_, make, cause) => {
    const files = { '/a': await make() }
    const { bytes, warnings } = await wasm({ files, instructions: [image('/a'), ...square('red')] })
    expect((await decode(bytes)).at(5, 5)).toEqual(RED)
    expect(warnings).toEqual([expect.stringContaining(cause)])
  })
})

it('makes a heavy placeholder with transparency smaller, leaves a light one, and refuses such a WebP', async () => {
  const drawing = width => ({ width: 2000, height: 1500, instructions: [image('/photo.jpg', { width })] })
  const placeholder = async width => sharp((await wasm({ ...drawing(width), choice: 'exact' })).bytes).metadata()
  expect(await placeholder(1900)).toMatchObject({ format: 'webp', width: 1364, hasAlpha: true })
  expect(await placeholder(200)).toMatchObject({ format: 'png', width: 2000 })
  await expect(wasm({ ...drawing(200), format: 'webp' })).rejects.toThrow('maxMemory')
})

it('draws more large photos than fit in its memory together, without starting anew', async () => {
  const colors = ['red', 'green', 'blue', 'white', 'black']
  const photos = await Promise.all(colors.map(color => solid(color, 2400, 1800).png().toBuffer()))
  const files = Object.fromEntries(photos.map((photo, index) => [`/${index}`, photo]))
  const instructions = colors.map((_, index) => image(`/${index}`, { x: index * 20, width: 20 }))
  const before = withEngine(setups.wasm, engine => engine)
  const { at } = await decode((await wasm({ files, instructions })).bytes)
  expect(colors.map((_, index) => at(index * 20 + 9, 9))).toEqual([RED, GREEN, BLUE, WHITE, BLACK])
  expect(withEngine(setups.wasm, engine => engine === before)).toBe(true)
})

it('refuses a chain of filters that would overflow its stack', async () => {
  const instructions = [...set({ filter: 'blur(1px)'.repeat(13) }), ...square('red')]
  await expect(wasm({ instructions })).rejects.toThrow('at most 12 functions')
})

it('frees all that it makes', async () => {
  const svgs = Object.values(SVG_FEATURES).map(svg => [image(asUrl(svg))])
  const lists = [...fc.sample(variedList, { seed: 1, numRuns: 40 }), ...svgs]
  const formats = [{ format: 'png', choice: 'exact' }, { format: 'jpeg' }, { format: 'webp' }]
  /** Draws them all, and counts the Skia objects that were made meanwhile and are still there. */
  async function countLeft() {
    const kit = withEngine(setups.wasm, engine => engine.kit)
    const made = []
    // Every handle is made from its class's prototype.
    const { create } = Object
    Object.create = (prototype, ...rest) => {
      const object = create(prototype, ...rest)
      if (prototype?.isAliasOf && prototype !== kit.Canvas.prototype) made.push(object)
      return object
    }
    try {
      for (const [index, instructions] of lists.entries()) await wasm({ instructions, ...formats[index % 3] })
    }
    finally {
      Object.create = create
    }
    return { made: made.length, left: made.filter(handle => !handle.isDeleted()).length }
  }
  await countLeft()
  const { made, left } = await countLeft()
  expect(made, 'objects made').toBeGreaterThan(200)
  expect(left, 'objects left').toBe(0)
})

describe('the build', () => {
  const adviceOn = (preset, modulesDir) =>
    adviceFor({ options: { modulesDir } }, { options: { preset, cloudflare: { nodeCompat: true } } })

  function emptyDir() {
    const dir = mkdtempSync(join(tmpdir(), 'nuxt-canvas-package-'))
    onTestFinished(() => rmSync(dir, { recursive: true }))
    return dir
  }

  it('says what to install', () => {
    expect(adviceOn('cloudflare-module', [join(emptyDir(), 'node_modules')])).toContain('canvaskit-wasm@0.42.0')
    expect(adviceOn('cloudflare-module', [join(ROOT, 'node_modules')])).toBeUndefined()
  })

  it.each([
    ['0.42.0', 'its file bin/full/canvaskit.js is missing or has been changed'],
    ['0.43.0', 'version 0.43.0 is installed'],
  ])('refuses other files than it has been tested with, under the version %s', async (version, fault) => {
    const dir = emptyDir()
    cpSync(join(ROOT, 'node_modules/canvaskit-wasm/bin/canvaskit.js'), join(dir, 'bin/full/canvaskit.js'))
    writeFileSync(join(dir, 'package.json'), JSON.stringify({ version }))
    await expect(adaptPackage(CANVASKIT, dir)).rejects.toThrow(`${fault}. Run: npm install`)
  })
})
