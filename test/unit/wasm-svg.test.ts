import sharp from 'sharp'
import { describe, expect, it } from 'vitest'
import { withEngine } from '../../src/runtime/server/wasm/engine'
import { both, setups, wasm } from '../helpers/engines'
import { BLUE, CLEAR, decode, difference, GREEN, inked, RED, solid } from '../helpers/pixels'
import { square } from '../helpers/route'
import { asUrl, repeated, SLOW_TO_READ, svg, SVGS, UNSUPPORTED } from '../helpers/svgs'

const CARD = { width: 1200, height: 630 }
const image = (source, more) => ({ type: 'drawImage', src: asUrl(source), x: 0, y: 0, ...more })
const whole = attributes => `<rect width="100" height="100" fill="red" ${attributes}/>`
const overCard = (source, scale) => ({ ...CARD, scale, instructions: [image(source, { ...CARD, fit: 'cover' })] })
const currentEngine = () => withEngine(setups.wasm, engine => engine)

describe('against the native engine', () => {
  it.each(Object.entries(SVGS))('draws an SVG with %s alike', async (_, source) => {
    const instructions = [image(source, { x: 3, y: 4, width: 110, height: 110 })]
    expect(difference(...await both({ instructions }))).toBeLessThanOrEqual(0.1)
  })

  it.each([
    ['a viewBox alone', 0.1], ['a linked gradient', 0.1], ['an alpha mask', 0.1],
    // A filter of that size works on fewer pixels.
    ['a shadow of primitives', 0.5],
  ])('draws an SVG with %s over the whole of the largest placeholder', async (name, allowed) => {
    expect(difference(...await both(overCard(SVGS[name], 2)))).toBeLessThanOrEqual(allowed)
  })

  it('unites the shapes of a clip alike', async () => {
    const clip = '<clipPath id="c"><path d="M9 9h60v60H9zM20 20h20v20H20z" clip-rule="evenodd"/>'
      + '<rect x="25" y="15" width="30" height="30" transform="scale(2)"/></clipPath>'
    const [ours, theirs] = await both({ instructions: [image(svg(clip + whole('clip-path="url(#c)"')))] })
    expect([ours.at(60, 50), ours.at(30, 30)]).toEqual([RED, CLEAR])
    expect(difference(ours, theirs)).toBe(0)
  })

  it('fills with an SVG as a pattern alike', async () => {
    const pattern = { src: asUrl(SVGS['a symbol']) }
    const [ours, theirs] = await both({ instructions: [{ type: 'fillStyle', pattern }, square('red', 0, 0, 115)[1]] })
    expect(inked(ours)).toBeGreaterThan(4000)
    expect(difference(ours, theirs)).toBeLessThanOrEqual(0.1)
  })
})

it('names only the features that it draws unlike a browser', async () => {
  const named = []
  for (const [feature, source] of Object.entries(UNSUPPORTED)) {
    if ((await wasm({ instructions: [image(source)] })).notes.length) named.push(feature)
  }
  expect(named).toEqual(['non-scaling strokes', 'text', 'foreignObject'])
})

it.each(['', 'font-family="Helvetica, sans-serif"', 'font-family="Brand"'])('draws text: %s', async (font) => {
  const { bytes } = await wasm({ instructions: [image(svg(`<text y="40" ${font}>Brand</text>`))] })
  expect(inked(await decode(bytes))).toBeGreaterThan(50)
})

it('gives each text its own gradient, whatever its id holds', async () => {
  const texts = ['red', 'blue'].map((color, index) => `<linearGradient id="g${index}"><stop stop-color="${color}"/>`
    + `<stop offset="1" stop-color="${color}"/></linearGradient>`
    + `<text id="&lt;&amp;&quot;>" x="${index * 50}" y="90" font-size="100" fill="url(#g${index})">l</text>`)
  const { at } = await decode((await wasm({ instructions: [image(svg(texts.join('')))] })).bytes)
  expect([at(12, 60), at(62, 60)]).toEqual([RED, BLUE])
})

describe('an image within an SVG', () => {
  const holding = bytes => svg(`${whole('')}<image href="data:image/png;base64,${bytes.toString('base64')}"/>`)

  it('may be a WebP', async () => {
    const webp = await solid('green').webp({ lossless: true }).toBuffer()
    const { at } = await decode((await wasm({ instructions: [image(holding(webp))] })).bytes)
    expect([at(9, 9), at(30, 30)]).toEqual([GREEN, RED])
  })

  it.each([
    ['known format', () => Buffer.from('no image')],
    ['maxImagePixels', () => solid('green', 3000, 2000).png().toBuffer()],
  ])('is left out and named: %s', async (cause, make) => {
    const { bytes, notes } = await wasm({ instructions: [image(holding(await make()))] })
    expect((await decode(bytes)).at(9, 9)).toEqual(RED)
    expect(notes).toEqual([expect.stringContaining(cause)])
  })

  it('may be the largest photo, on the largest placeholder', async () => {
    const photo = (await solid('green', 2560, 2048).png().toBuffer()).toString('base64')
    const source = svg(`<image width="100" height="100" opacity=".99" href="data:image/png;base64,${photo}"/>`)
    const before = currentEngine()
    const { bytes, warnings } = await wasm(overCard(source, 2))
    const { dominant } = await sharp(bytes).stats()
    expect(warnings).toEqual([])
    expect(dominant.g).toBeGreaterThan(100)
    expect(currentEngine() === before, 'the engine is the same').toBe(true)
  })
})

describe('a heavy SVG', () => {
  const filtered = primitives => `<filter id="f">${primitives}</filter>${whole('filter="url(#f)"')}`
  const nested = (depth, group) => group.repeat(depth) + whole('') + '</g>'.repeat(depth)

  it.each([
    ['a large kernel', filtered(`<feConvolveMatrix order="50" kernelMatrix="${'1 '.repeat(2500)}"/>`)],
    ['many primitives', filtered('<feOffset/>'.repeat(5000))],
    ['endless dashes', '<path d="M0 0L100 100" stroke="red" stroke-width="90" stroke-dasharray=".001"/>'],
    ['many empty images', '<a href="data:"/>'.repeat(110_000)],
    ['many rules for many elements', `<style>${'.a{fill:red}'.repeat(20_000)}</style>${'<g/>'.repeat(20_000)}`],
  ])('with %s is refused', async (_, body) => {
    await expect(wasm(overCard(svg(body), 1))).rejects.toThrow('limit timeout')
  })

  it.each(Object.entries(SLOW_TO_READ))('with %s is stopped, and the next is drawn', async (_, source) => {
    await expect(wasm(overCard(source, 1))).rejects.toThrow('limit timeout')
    expect((await decode((await wasm(overCard(svg(whole('')), 1))).bytes)).at(5, 5)).toEqual(RED)
  })

  it('shares the timeout with the other SVGs of its drawing', async () => {
    const links = `${repeated(3000, index => `<g id="a${index}"/>`)}${'<use href="#a2999"/>'.repeat(3000)}`
    const images = Array.from({ length: 12 }, (_, index) => image(svg(links + whole(`id="b${index}"`))))
    expect((await decode((await wasm({ instructions: images.slice(0, 1) })).bytes)).at(5, 5)).toEqual(RED)
    await expect(wasm({ instructions: images })).rejects.toThrow('limit timeout')
  })

  it('is drawn with fewer pixels where its layers do not fit', async () => {
    const before = currentEngine()
    const { bytes, warnings } = await wasm(overCard(svg(nested(6, '<g style="isolation:isolate">')), 2))
    expect(warnings).toEqual([])
    expect((await decode(bytes)).at(2390, 1250)).toEqual(RED)
    expect(currentEngine() === before, 'the engine is the same').toBe(true)
  })

  const doubling = repeated(30, index => `<g id="a${index + 1}">${`<use href="#a${index}"/>`.repeat(2)}</g>`)
  it.each([
    ['uses of uses', whole('id="a0"') + doubling, 'maxMemory'],
    ['layers that never fit', nested(90, '<g opacity=".99">'), 'maxMemory'],
    ['groups within groups', nested(500, '<g transform="scale(1.0001)">'), 'nested more than 100 deep'],
  ])('with %s is named, and the rest is drawn', async (_, body, cause) => {
    const drawing = overCard(svg(body), 2)
    const { bytes, warnings } = await wasm({ ...drawing, instructions: [...drawing.instructions, ...square('blue')] })
    expect((await decode(bytes)).at(5, 5)).toEqual(BLUE)
    expect(warnings).toEqual([expect.stringContaining(cause)])
  })
})
