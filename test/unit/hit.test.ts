import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createHitTester } from '../../src/runtime/core/hit/tester'
import { compile } from '../../src/runtime/core/list/compile'
import { segment, svgPath, transform } from '../helpers/arbitraries'
import { drawPlainly, surfaceOf } from '../helpers/native'

const testerOf = (list, ...size) => createHitTester(compile(list), surfaceOf(...size))
const path = fc.array(fc.oneof({ weight: 3, arbitrary: segment }, transform), { minLength: 1, maxLength: 4 })
  .map(segments => [{ type: 'beginPath' }, { type: 'moveTo', x: 70, y: 50 }, ...segments])
const shape = fc.oneof(
  fc.tuple(path, fc.constantFrom('fill', 'stroke')).map(([segments, type]) => [...segments, { type, id: 1 }]),
  fc.tuple(transform, svgPath, fc.constantFrom('fill', 'stroke'))
    .map(([transform, path, type]) => [transform, { type, path, id: 1 }]),
)
const ROUND_PEN = [
  { type: 'lineWidth', width: 8 }, { type: 'lineJoin', value: 'round' }, { type: 'lineCap', value: 'round' },
]

it('hits where the pixels are, under transforms and clips', () => {
  fc.assert(fc.property(fc.option(svgPath), shape, (clip, shape) => {
    const list = [...ROUND_PEN, ...clip ? [{ type: 'clip', path: clip }] : [], ...shape]
    const image = drawPlainly(list)
    const tester = testerOf(list)
    for (let y = 2; y < 118; y += 7) {
      for (let x = 2; x < 158; x += 7) {
        const around = new Set([-1, 0, 1].flatMap(dx => [-1, 0, 1].map(dy => image.at(x + dx, y + dy)[3])))
        // On an edge, either answer is right.
        if (around.size === 1 && (around.has(0) || around.has(255))) {
          expect(tester.targetAt(x + 0.51, y + 0.49) === 1, `${x}, ${y}`).toBe(around.has(255))
        }
      }
    }
  }), { seed: 4, numRuns: 150 })
})

it('finds the bounds of what is stroked', () => fc.assert(fc.property(fc.oneof(
  svgPath.filter(data => !/m/.test(data)).map(path => [{ type: 'stroke', path, id: 1 }]),
  segment.map(segment => [
    { type: 'moveTo', x: 70, y: 50 }, { type: 'lineTo', x: 60, y: 40 }, segment, { type: 'stroke', id: 1 },
  ]),
), (shape) => {
  const list = [
    ...ROUND_PEN, { type: 'translate', x: 250, y: 200 }, { type: 'rotate', angle: 0.3 },
    { type: 'scale', x: 0.4, y: 0.5 }, ...shape,
  ]
  const { data } = drawPlainly(list, surfaceOf(500, 500))
  let [left, top, right, bottom] = [500, 500, 0, 0]
  for (let at = 0; at < 250_000; at++) {
    if (data[at * 4 + 3]) [left, top, right, bottom] = [
      Math.min(left, at % 500),
      Math.min(top, Math.floor(at / 500)),
      Math.max(right, at % 500 + 1),
      Math.max(bottom, Math.floor(at / 500) + 1),
    ]
  }
  fc.pre(left > 0 && top > 0 && right < 500 && bottom < 500 && right > left)
  const { x, y, width, height } = testerOf(list, 500, 500).boundsOf(1)
  expect(Math.max(...[x - left, y - top, x + width - right, y + height - bottom].map(Math.abs))).toBeLessThan(2)
}), { seed: 5, numRuns: 200 }))

it('gives the topmost target, and joins the bounds of instructions that share an id', () => {
  const tester = testerOf([
    ['a', 0], ['b', 10], [undefined, 10], ['a', 100],
  ].map(([id, x]) => ({ type: 'fillRect', x, y: 0, width: 20, height: 20, id })))
  expect([5, 15, 50].map(x => tester.targetAt(x, 5))).toEqual(['a', 'b', undefined])
  // The second look-up goes through the index.
  for (let again = 0; again < 2; again++) expect(tester.boundsOf('a')).toEqual({ x: 0, y: 0, width: 120, height: 20 })
})

it('looks under a target that is not accepted', () => {
  const tester = testerOf(['under', 'over'].map(id => ({ type: 'fillRect', x: 0, y: 0, width: 20, height: 20, id })))
  expect(tester.targetAt(5, 5, target => target !== 'over')).toBe('under')
})

it('hits no part of a shape that is off the canvas', () => {
  const tester = testerOf([{ type: 'fillRect', x: -50, y: -50, width: 200, height: 200, id: 'a' }], 100, 100)
  expect(tester.targetAt(50, 50)).toBe('a')
  for (const [x, y] of [[-5, 50], [50, -5], [105, 50], [50, 105]]) {
    expect(tester.targetAt(x, y), `${x}, ${y}`).toBeUndefined()
  }
})
