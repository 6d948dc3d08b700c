import fc from 'fast-check'
import { it } from 'vitest'
import { atLength, PARSERS, pumped, run } from '../helpers/parsers'

// `npm run bench parsers` times the same inputs.
it.each(Object.entries(PARSERS))('%s is read or refused, whatever it holds', (_, [tokens, parse]) => {
  const length = fc.constantFrom(4, 100, 3000)
  fc.assert(fc.property(pumped(tokens), length, (input, length) => run(parse, atLength(input, length))), {
    seed: 7,
    numRuns: 200,
  })
})
