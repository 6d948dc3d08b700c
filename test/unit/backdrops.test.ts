import fc from 'fast-check'
import { expect, it } from 'vitest'
import { compile } from '../../src/runtime/core/list/compile'
import { backdropLength, withoutPainting } from '../../src/runtime/server/paint/backdrop-steps'
import { variedList } from '../helpers/arbitraries'
import { native } from '../helpers/engines'
import { BLUE, decode, RED, solid } from '../helpers/pixels'

const SIZE = { width: 250, height: 200 }
const whole = { type: 'fillRect', x: 0, y: 0, ...SIZE }
const stops = [{ offset: 0, color: '#024' }, { offset: 1, color: '#468' }]
const gradient = { type: 'fillStyle', gradient: { kind: 'linear', x0: 0, y0: 0, x1: 250, y1: 99, stops } }
const text = text => ({ type: 'fillText', text, x: 90, y: 150 })
const typesOf = steps => steps.map(({ type }) => type).join(' ')
const listOf = types => compile(types.split(' ').map(type => ({ ...whole, text: 'a', type })))

/** The first is painted in full, the second keeps its backdrop, and the third copies that. */
async function drawThrice(drawing) {
  const pictures = []
  for (let time = 0; time < 3; time++) pictures.push(await native({ ...SIZE, ...drawing }))
  return pictures
}

it('gives the same file and the same notes, however often a backdrop has come', () => {
  const ground = fc.constantFrom([gradient], [gradient, whole])
  const layer = fc.constantFrom([], [{ type: 'beginLayer' }], [{ type: 'beginLayer', filter: 'blur(2px)' }])
  const close = fc.constantFrom([], [{ type: 'endLayer' }], [{ type: 'restore' }])
  const parts = fc.tuple(ground, variedList, layer, variedList, close, fc.constant([text('Hi')]), layer, variedList)
  return fc.assert(fc.asyncProperty(parts, fc.constantFrom(1, 1.5), async (parts, scale) => {
    const [first, ...later] = await drawThrice({ instructions: [...parts.flat(), { type: 'fill' }], scale })
    for (const picture of later) {
      expect(Buffer.compare(picture.bytes, first.bytes), 'the files differ').toBe(0)
      expect(picture.notes).toEqual(first.notes)
    }
  }), { seed: 3, numRuns: 150 })
})

it('is painted anew for another image under the same name, and for another theme', async () => {
  const instructions = [
    { type: 'drawImage', src: '/a.png', x: 0, y: 0 },
    { type: 'fillStyle', color: 'var(--ink)' }, { ...whole, x: 50 }, text('Hi'),
  ]
  const drawIn = async (image, ink) => {
    const files = { '/a.png': await solid(image).png().toBuffer() }
    const { at } = await decode(Buffer.from((await drawThrice({ instructions, files, colors: { ink } }))[2].bytes))
    return { image: at(2, 2), ink: at(60, 2) }
  }
  expect(await drawIn('red', 'red')).toEqual({ image: RED, ink: RED })
  expect(await drawIn('blue', 'red')).toEqual({ image: BLUE, ink: RED })
  expect(await drawIn('blue', 'blue')).toEqual({ image: BLUE, ink: BLUE })
})

it.each([
  ['fillRect save fillRect fillText', 3],
  ['fillRect beginLayer fillRect fillText endLayer', 1],
  ['fillRect beginLayer endLayer fillText', 3],
  ['fillRect beginLayer endLayer fillText beginLayer', 1],
  ['fillRect reset fillRect fillText', 1],
  ['fillRect fillRect', 0],
])('in "%s" has %i steps', (types, length) => expect(backdropLength(listOf(types))).toBe(length))

it.each([
  ['save translate fillRect restore scale', 'scale'],
  ['save save rect restore restore clip', 'save save rect restore restore clip'],
  ['save beginLayer rect fill endLayer restore save', 'save'],
])('leaves of "%s" the state "%s"', (types, state) => expect(typesOf(withoutPainting(listOf(types)))).toBe(state))
