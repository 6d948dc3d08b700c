import fc from 'fast-check'
import { atLength, PARSERS, pumped, run } from '../test/helpers/parsers'
import { row } from './lib/measure'

const INPUTS = 1500

function timeOf(parse, input, length, tries) {
  const text = atLength(input, length)
  return Math.min(...Array.from({ length: tries }, () => {
    const started = performance.now()
    run(parse, text)
    return performance.now() - started
  }))
}

// Each parser's slowest of many seeded inputs, which is then made ten times as long.
for (const [name, [tokens, parse]] of Object.entries(PARSERS)) {
  const slowest = (inputs, length, tries, count) => inputs
    .map(input => ({ input, time: timeOf(parse, input, length, tries) }))
    .sort((a, b) => b.time - a.time).slice(0, count).map(({ input }) => input)
  const suspects = slowest(fc.sample(pumped(tokens), { seed: 1, numRuns: INPUTS }), 3000, 1, 30)
  const [worst] = slowest(suspects, 10_000, 3, 1)
  const times = [100_000, 10_000].map(length => timeOf(parse, worst, length, 3))
  row(`Reading ${name}, at its worst: 100 KB against 10 KB`, 'ms', ...times)
}
