import type { Meter } from '../surface/surface'
import { isWithinWord, mayBreak } from './break-rules'
import type { Neighbours } from './break-rules'
import { LazyList } from './lazy-list'
import { endsIn } from './segments'
import type { Range } from './segments'
import { trimmedEnd } from './spaces'

/** A line that the text itself ends. */
export interface HardLine extends Range {
  /** Where each word ends, with the spaces after it. */
  wordEnds: LazyList<number>
}

interface Breaking {
  /** As under `word-break: keep-all`. */
  keepsWords?: boolean
  meter?: Meter
}

/** What a meter is told for one grapheme, and for one line. */
const STEPS = { ascii: 0.4, other: 2, line: 8 }
/** Thai, Lao, Burmese and Khmer put no spaces between words, so a dictionary has to find them. */
const UNSPACED = /^[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF]/

/** Returns a function that says whether a word ends at a place. Ask it in rising order. */
function dictionaryFor(text: string, range: Range): (at: number) => boolean {
  const ends = endsIn(text, range, 'word')
  let end = range.from
  return (at) => {
    while (end < at) end = ends.next().value ?? Infinity
    return end === at
  }
}

export function* wordEndsIn(text: string, range: Range, { keepsWords, meter }: Breaking): Generator<number> {
  const graphemeEnds = endsIn(text, range)
  const endsWord = dictionaryFor(text, range)
  let read = range.from
  function readGrapheme(): string {
    const start = read
    read = graphemeEnds.next().value ?? read
    return text.slice(start, read)
  }

  let around: Neighbours = ['', readGrapheme(), readGrapheme(), readGrapheme()]
  for (; around[2]; around = [around[1], around[2], around[3], readGrapheme()]) {
    const [, previous, next, following] = around
    const at = read - next.length - following.length
    meter?.step(next < '\x80' ? STEPS.ascii : STEPS.other)
    const isUnspaced = UNSPACED.test(next) && UNSPACED.test(previous)
    if (isUnspaced ? endsWord(at) : mayBreak(around) && !(keepsWords && isWithinWord(around))) yield at
  }
  yield range.to
}

function* findHardLines(text: string, breaking: Breaking): Generator<HardLine> {
  const lineEnd = /\r\n|[\n\r\u2028\u2029]/g
  const end = trimmedEnd(text, { from: 0, to: text.length })
  for (let from = 0; ; from = lineEnd.lastIndex) {
    const range = { from, to: Math.min(end, lineEnd.exec(text)?.index ?? end) }
    breaking.meter?.step(STEPS.line)
    yield { ...range, wordEnds: new LazyList(wordEndsIn(text, range, breaking)) }
    if (range.to === end) return
  }
}

export const hardLinesOf = (text: string, breaking: Breaking = {}): LazyList<HardLine> =>
  new LazyList(findHardLines(text, breaking))
