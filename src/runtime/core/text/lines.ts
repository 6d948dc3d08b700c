import type { HardLine } from './breaks'
import { ELLIPSIS } from './characters'
import { LazyList } from './lazy-list'
import { searchFrom } from './search'
import { endsIn } from './segments'
import type { Range } from './segments'
import { trimmedEnd } from './spaces'

/** A line as it is drawn: a range of the text, then a hyphen, an ellipsis or nothing. */
export interface Shown extends Range {
  suffix: string
}

export interface BrokenLine extends Shown {
  within: HardLine
  /** Whether it ends within a word that is wider than a line. */
  isSplit: boolean
  /** Whether the text ends with it. */
  isLast: boolean
}

/** What breaking needs to know of a text. */
export interface Measurable {
  text: string
  hardLines: LazyList<HardLine>
  /** For a first guess at a line's length. */
  characterWidth: number
  widthOf: (line: Shown) => number
  /** Whether a word that is wider than a line is split, or else overflows. Without it, every one is split. */
  splitsWordAt?: (at: number) => boolean
}

/** The two sides' measures differ by less than this, which must not decide a line. */
export const TOLERANCE = 0.02
/** Of a longer range, only the start is measured at first. */
const FIRST_SAMPLE = 32

/** Without its last spaces, and with a hyphen where it ends on a soft one. */
export function shown(text: string, { from, to }: Range, suffix?: string): Shown {
  const end = trimmedEnd(text, { from, to })
  return { from, to: end, suffix: suffix ?? (end > from && text[end - 1] === '\xAD' ? '-' : '') }
}

/** Breaks a text into lines of one width. Each line costs a few measures of about its own length. */
export class LineBreaker {
  readonly #source: Measurable
  readonly #width: number
  /** In characters. One line is the best guess at the next. */
  #likelyLength: number

  constructor(source: Measurable, width: number) {
    this.#source = source
    this.#width = width + TOLERANCE
    this.#likelyLength = width / source.characterWidth || 0
  }

  * lines(): Generator<BrokenLine> {
    const { text, hardLines } = this.#source
    for (let index = 0, within = hardLines.at(0); within; within = hardLines.at(++index)) {
      const isLastOfAll = !hardLines.at(index + 1)
      let { from } = within
      let word = 0
      do {
        const { to, isSplit } = this.#lineFrom(from, within, word)
        const isEnd = to === within.to
        yield { ...shown(text, { from, to }, isEnd ? '' : undefined), within, isSplit, isLast: isEnd && isLastOfAll }
        if (!isEnd) this.#likelyLength = to - from
        while (!isEnd && within.wordEnds.at(word)! <= to) word++
        from = to
      } while (from < within.to)
    }
  }

  /** As much of a line as leaves room for an ellipsis. */
  withEllipsis(line: BrokenLine): BrokenLine {
    const { text } = this.#source
    const to = this.#furthest(line.from, new LazyList(endsIn(text, line)), 0, ELLIPSIS) ?? line.from
    return { ...line, ...shown(text, { from: line.from, to }, ELLIPSIS) }
  }

  #lineFrom(from: number, { to: end, wordEnds }: HardLine, word: number): { to: number, isSplit: boolean } {
    if (this.#width === Infinity) return { to: end, isSplit: false }
    const to = this.#furthest(from, wordEnds, word, undefined, end)
    if (to !== undefined) return { to, isSplit: false }

    const { text } = this.#source
    const wordEnd = wordEnds.at(word)!
    if (this.#source.splitsWordAt?.(from) === false) return { to: wordEnd, isSplit: false }
    const graphemeEnds = new LazyList(endsIn(text, { from, to: wordEnd }))
    const cut = this.#furthest(from, graphemeEnds, 0) ?? graphemeEnds.at(0) ?? wordEnd
    // Spaces alone start no line.
    return { to: trimmedEnd(text, { from: cut, to: wordEnd }) === cut ? wordEnd : cut, isSplit: true }
  }

  /** The furthest of some ends, from the one at `first` on, up to which a line fits. */
  #furthest(from: number, ends: LazyList<number>, first: number, suffix?: string, hardEnd = -1): number | undefined {
    let guess = first
    while ((ends.at(guess + 1) ?? Infinity) <= from + this.#likelyLength) guess++
    const found = searchFrom(guess, first, (index) => {
      const to = ends.at(index)
      return to !== undefined && this.#fits(shown(this.#source.text, { from, to }, to === hardEnd ? '' : suffix))
    })
    return found < first ? undefined : ends.at(found)
  }

  #fits(line: Shown): boolean {
    const { from } = line
    // One word may be a whole book long. Its start tells that it does not fit.
    for (let length = Math.max(FIRST_SAMPLE, Math.ceil(2 * this.#likelyLength)); from + 2 * length <= line.to;) {
      if (this.#source.widthOf({ from, to: from + length, suffix: '' }) > this.#width) return false
      length *= 2
    }
    return this.#source.widthOf(line) <= this.#width
  }
}
