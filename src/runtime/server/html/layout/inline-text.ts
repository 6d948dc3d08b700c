// A paragraph as the line breaker sees it: where its lines may end, and how wide any stretch of it is.
import { wordEndsIn } from '../../../core/text/breaks'
import type { HardLine } from '../../../core/text/breaks'
import { joinerAt } from '../../../core/text/joining'
import { LazyList } from '../../../core/text/lazy-list'
import type { Measurable, Shown } from '../../../core/text/lines'
import { endsIn } from '../../../core/text/segments'
import type { Range } from '../../../core/text/segments'
import { rangesIn } from '../../../core/text/styled'
import type { Style } from '../style/properties'
import { inReadingOrder } from './alignment'
import type { Box, LayoutTools } from './box'
import { OBJECT } from './paragraph'
import type { Paragraph, Run } from './paragraph'
import { edgesOf, orZero, resolve } from './sizes'

const UNSEEN = /[\xAD\u2060\u202A-\u202E\u2066-\u2069\n]/g
const LETTER = /[\p{L}\p{N}]/u

export const runAt = ({ runs }: Paragraph, at: number): Run => rangesIn(runs, { from: at, to: at })[0]!

/** What is drawn for a part of a line. */
export function textOf({ text }: Paragraph, { from, to }: Range, line: Range): string {
  const before = from > line.from ? joinerAt(text, from) : ''
  return before + text.slice(from, to).replace(UNSEEN, '') + (to < line.to ? joinerAt(text, to) : '')
}

const hasLineBreaksWithin = (style: Style): boolean =>
  style['overflow-wrap'] !== 'normal' || style['word-break'] === 'break-word'

export const splitsWordAt = (paragraph: Paragraph, at: number): boolean => {
  const { style } = runAt(paragraph, at)
  return style['text-wrap-mode'] === 'wrap' && hasLineBreaksWithin(style)
}

function mayEndAt(paragraph: Paragraph, at: number, isWordEnd: boolean): boolean {
  const [previous = '', next = ''] = [paragraph.text[at - 1], paragraph.text[at]]
  const [before, after] = [runAt(paragraph, at - 1), runAt(paragraph, at)]
  const wraps = (run: Run): boolean => run.style['text-wrap-mode'] === 'wrap'
  // Where two elements meet, the one around both decides.
  if (!wraps(before) && (before.span === after.span || previous === ' ' || !wraps(after))) return false
  if (previous === OBJECT || next === OBJECT) return next !== ' '
  const isWithinWord = LETTER.test(previous) && LETTER.test(next)
  if (!isWithinWord) return isWordEnd
  const { 'word-break': wordBreak } = before.style
  return wordBreak === 'break-all' || (isWordEnd && wordBreak !== 'keep-all')
}

function* lineEndsIn(paragraph: Paragraph, range: Range, { meter }: LayoutTools): Generator<number> {
  const { text, runs } = paragraph
  const looksWithinWords = rangesIn(runs, range).some(run => run.box || run.style['word-break'] === 'break-all')
  let from = range.from
  for (const to of wordEndsIn(text, range, { meter })) {
    for (const at of looksWithinWords ? endsIn(text, { from, to }) : [to]) {
      if (at < range.to && mayEndAt(paragraph, at, at === to)) yield at
    }
    from = to
  }
  yield range.to
}

function* findHardLines(paragraph: Paragraph, tools: LayoutTools): Generator<HardLine> {
  const { text } = paragraph
  for (let from = 0; from < text.length;) {
    const found = text.indexOf('\n', from)
    const range = { from, to: found < 0 ? text.length : found }
    yield { ...range, wordEnds: new LazyList(lineEndsIn(paragraph, range, tools)) }
    from = range.to + 1
  }
}

export const hardLinesOf = (paragraph: Paragraph, tools: LayoutTools): LazyList<HardLine> =>
  new LazyList(findHardLines(paragraph, tools))

interface Measuring {
  hardLines: LazyList<HardLine>
  tools: LayoutTools
  /** What percentages are of. */
  width?: number
  /** With its margins. */
  widthOfBox: (box: Box) => number
}

export class InlineText implements Measurable {
  readonly text: string
  readonly hardLines: LazyList<HardLine>
  readonly characterWidth: number
  readonly indent: number
  readonly #paragraph: Paragraph
  readonly #measuring: Measuring
  /** The margins, borders and padding of the elements that start at a place, and of those that end there. */
  readonly #opening = new Map<number, number>()
  readonly #closing = new Map<number, number>()

  constructor(paragraph: Paragraph, measuring: Measuring) {
    this.#paragraph = paragraph
    this.#measuring = measuring
    this.text = paragraph.text
    this.hardLines = measuring.hardLines
    this.characterWidth = paragraph.style['font-size'] / 2 || 1
    this.indent = resolve(paragraph.style['text-indent'], measuring.width) ?? 0
    for (const { style, from, to } of paragraph.spans) {
      const { margin, edges } = edgesOf(style, measuring.width)
      const [start, end] = inReadingOrder(
        [orZero(margin[0][0]) + edges[0][0], orZero(margin[0][1]) + edges[0][1]],
        style,
      )
      this.#opening.set(from, (this.#opening.get(from) ?? 0) + start)
      this.#closing.set(to, (this.#closing.get(to) ?? 0) + end)
    }
  }

  splitsWordAt = (at: number): boolean => splitsWordAt(this.#paragraph, at)

  /** Where a line ends with the spaces that hang from it. */
  endOf({ to }: Range): number {
    while (this.text[to] === ' ') to++
    return to
  }

  widthOf(line: Shown): number {
    const { tools: { fonts, meter }, widthOfBox } = this.#measuring
    const end = this.endOf(line)
    const runs = rangesIn(this.#paragraph.runs, { from: line.from, to: end })
    meter.step(1 + runs.length)
    let width = line.from ? 0 : this.indent
    for (const run of runs) {
      const range = { from: Math.max(run.from, line.from), to: Math.min(run.to, line.to) }
      if (range.to > range.from)
        width += run.box ? widthOfBox(run.box) : fonts.widthOf(run.style, textOf(this.#paragraph, range, line))
      if (run.from >= line.from && run.from < end) width += this.#opening.get(run.from) ?? 0
      if (run.to <= end) width += this.#closing.get(run.to) ?? 0
    }
    return width + fonts.widthOf(line.suffix === '-' ? runs.at(-1)!.style : this.#paragraph.style, line.suffix)
  }
}
