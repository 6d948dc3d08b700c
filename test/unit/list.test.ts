import { readFileSync } from 'node:fs'
import Ajv from 'ajv'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { buildSchema, buildTable, TABLE_IN_DOCS } from '../../scripts/reference'
import { resolveColor } from '../../src/runtime/core/surface/css'
import { compile } from '../../src/runtime/core/list/compile'
import { sameSteps, toInstructions } from '../../src/runtime/core/list/steps'
import { TABLE } from '../../src/runtime/core/table/table'
import { drawingList } from '../helpers/arbitraries'
import { DRAWINGS } from '../helpers/drawings'
import { drawPlainly, surfaceOf } from '../helpers/native'
import { BLUE, CLEAR, inked, RED } from '../helpers/pixels'
import { square } from '../helpers/route'

const read = path => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')
const rect = { type: 'fillRect', x: 0, y: 0, width: 20, height: 20 }
const arc = { type: 'arc', x: 0, y: 0, radius: 1, startAngle: 0, endAngle: 1 }

function check(instruction) {
  const [invalid, ignored] = [[], []]
  const steps = compile([instruction], error => invalid.push(error.message), error => ignored.push(error.field))
  return { steps: toInstructions(steps), invalid, ignored }
}

describe('the table', () => {
  it('has a drawing for every entry', () => {
    const covered = new Set(DRAWINGS.flatMap(drawing => compile(drawing.instructions).map(step => step.type)))
    expect(Object.keys(TABLE).filter(type => !covered.has(type))).toEqual([])
  })

  it('matches the JSON Schema and the reference page (npm run generate)', () => {
    expect(JSON.parse(read('schema.json'))).toEqual(buildSchema())
    expect(TABLE_IN_DOCS.exec(read('docs/instructions.md'))[0]).toBe(buildTable())
  })

  it('gives a schema that accepts valid lists and refuses invalid ones', () => {
    const isValid = new Ajv({ strict: false }).compile(buildSchema())
    expect(DRAWINGS.filter(drawing => !isValid(drawing)).map(drawing => drawing.name)).toEqual([])
    fc.assert(fc.property(drawingList, list => isValid(list)), { seed: 1 })
    const wrong = [
      { type: 'fillRcet' }, { ...rect, x: 'left' }, { type: 'moveTo', x: 1 }, { type: 'lineWidth' },
      { type: 'fillStyle' }, { type: 'fillStyle', gradient: { kind: 'linear' } },
    ]
    expect(wrong.filter(instruction => isValid([instruction]))).toEqual([])
  })

  it('reads the lists of version 1 as it did', () => {
    const { list, checked } = JSON.parse(read('test/fixtures/formats/v1/list.json'))
    // The text itself, since URLs hold its hash.
    expect(JSON.stringify(toInstructions(compile(list)))).toBe(JSON.stringify(checked))
  })
})

describe('odd values', () => {
  it.each([
    [{ ...rect, x: '10', y: ' -1.5e1 ', mine: {} }, { ...rect, x: 10, y: -15 }],
    [{ type: 'fillText', text: 12, x: 0, y: 0 }, { type: 'fillText', text: '12', x: 0, y: 0 }],
    [{ type: 'lineWidth', width: 2 }, { type: 'lineWidth', value: 2 }],
    [{ ...arc, counterclockwise: true }, { ...arc, anticlockwise: true }],
    [
      { type: 'putImageData', data: [300, -1, 0, 255], x: 0, y: 0, width: 1, height: 1 },
      { type: 'putImageData', data: '/wAA/w==', x: 0, y: 0, width: 1, height: 1 },
    ],
  ])('%j is read as %j', (given, plain) => expect(check(given)).toEqual({ steps: [plain], invalid: [], ignored: [] }))

  it.each([
    [{ ...rect, y: Number.NaN }, 'y'], [{ ...rect, width: null }, 'width'], [{ ...arc, radius: -1, x: Infinity }, 'x'],
    [{ type: 'lineWidth', width: 0 }, 'width'],
    [{ type: 'globalAlpha', value: 2 }, 'value'],
    [{ type: 'globalAlpha', value: null }, 'value'],
    [{ type: 'lineCap', value: 'pointy' }, 'value'],
    [{ type: 'setLineDash', segments: [1, -1] }, 'segments'],
    [{ type: 'font', value: 'Inter' }, 'value'],
    [{ type: 'font', value: 'heavy 12px Inter' }, 'value'], [{ type: 'filter', value: 'url(#blur)' }, 'value'],
  ])('%j is ignored', (given, field) => expect(check(given)).toEqual({ steps: [], invalid: [], ignored: [field] }))

  it.each([
    [null, 'Instruction 0: must be an object'],
    [{ x: 1 }, 'Instruction 0: "type" is missing'],
    [{ type: 'toString' }, 'Instruction 0 (toString): "type" is unknown'],
    [{ ...rect, x: null, height: undefined }, 'Instruction 0 (fillRect): "height" is missing'],
    [{ ...rect, x: '' }, 'Instruction 0 (fillRect): "x" must be a number'],
    [{ type: 'fillStyle' }, 'Instruction 0 (fillStyle): "color" is missing'],
    [
      { type: 'fillStyle', gradient: { kind: 'conic', startAngle: 0, x: 0, y: 0, stops: [{ offset: 0 }] } },
      'Instruction 0 (fillStyle): "gradient.stops.color" is missing',
    ],
    [{ type: 'fill', fillRule: 'odd' }, 'Instruction 0 (fill): "fillRule" must be one of "nonzero", "evenodd"'],
    [{ ...rect, type: 'roundRect', radii: [{ x: -1 }] }, 'Instruction 0 (roundRect): "radii" must not be negative'],
    [
      { ...rect, type: 'putImageData', data: 'AAAA' },
      'Instruction 0 (putImageData): "data" must hold width x height x 4 bytes, not 3',
    ],
  ])('%j is invalid', (given, message) => expect(check(given)).toEqual({ steps: [], invalid: [message], ignored: [] }))

  it('a colour that does not parse leaves the state as it was', () => {
    expect(drawPlainly([square('red')[0], ...square('reddish'), ...square('var(--unknown)')]).at(5, 5)).toEqual(RED)
  })

  it('a checked list checks to itself, and shares nothing with its input', () => {
    fc.assert(fc.property(drawingList, (list) => {
      const steps = compile(list)
      const again = compile(JSON.parse(JSON.stringify(toInstructions(steps))))
      expect(sameSteps(steps, again)).toBe(true)
      expect(steps.flatMap(step => Object.values(step.values)).filter(
        value => typeof value === 'object' && list.some(instruction => Object.values(instruction).includes(value)),
      )).toEqual([])
    }), { seed: 2 })
  })
})

it('works in the drawing\'s units at any pixel ratio', () => {
  const image = drawPlainly([
    { type: 'reset' }, { type: 'setTransform', a: 1, b: 0, c: 0, d: 1, e: 10, f: 0 },
    { type: 'shadowColor', color: 'blue' }, { type: 'shadowOffsetY', value: 30 }, ...square('red'),
    { type: 'putImageData', data: [255, 0, 0, 255], x: 50, y: 50, width: 1, height: 1 },
  ], surfaceOf(160, 120, 3))
  expect([image.at(29, 0), image.at(30, 0), image.at(89, 149), image.at(152, 152)]).toEqual([CLEAR, RED, BLUE, RED])
  expect(inked(image)).toBe(2 * 3600 + 9)
})

it.each([
  ['var(--ink)', '#111'], ['var( --ink , red)', '#111'], ['var(--no, rgb(1 2 3 / 50%))', 'rgb(1 2 3 / 50%)'],
  ['var(--no, var(--alias))', '#111'],
  ['color-mix(in srgb, var(--ink), var(--no, red))', 'color-mix(in srgb, #111, red)'],
  ['var(--loop)', 'var(--loop)'],
  ['var(--constructor)', 'var(--constructor)'],
])('%s resolves to %s', (css, color) =>
  expect(resolveColor(css, { ink: '#111', alias: 'var(--ink)', loop: 'var(--loop)' })).toBe(color))
