import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseFilter } from '../../src/runtime/server/wasm/css/filter'
import { atLength, PARSERS, pumped, run } from '../helpers/parsers'

// `npm run bench parsers` times the same inputs.
it.each(Object.entries(PARSERS))('%s is read or refused, whatever it holds', (_, [tokens, parse]) => {
  const length = fc.constantFrom(4, 100, 3000)
  fc.assert(fc.property(pumped(tokens), length, (input, length) => run(parse, atLength(input, length))), {
    seed: 7,
    numRuns: 200,
  })
})

it('closes the brackets that a filter leaves open, as CSS does', () => {
  expect(parseFilter('drop-shadow(1px 2px rgb(255 0 0')).toMatchObject([{ x: 1, y: 2, color: { rgba: [1, 0, 0, 1] } }])
})
