import { toPixels } from '../surface/css'
import type { Playback } from '../surface/playback'
import type { Paragraph } from '../surface/content'
import { hardLinesOf } from './breaks'
import type { HardLine } from './breaks'
import { charactersOf } from './characters'
import { traitsOf } from './faces'
import { fontSizeOf } from './fonts'
import type { ChosenFont } from './fonts'
import { joinerAt } from './joining'
import type { LazyList } from './lazy-list'
import type { Measurable, Shown } from './lines'
import { bisect } from './search'
import type { Range } from './segments'
import type { Typesetter } from './typesetter'
import { withWholeEmoji } from './whole-emoji'

/** Spans in a row with one font and spacing. They are measured as one text, so a colour moves no letter. */
export interface Run extends Range {
  font: string
  chosen: ChosenFont
  size: number
  letterSpacing?: string
}

export interface Span extends Range, Pick<Paragraph['spans'][number], 'color' | 'decoration'> {
  run: Run
}

/** The time of one call to measureText() can grow with the square of its text's length. */
const MAX_MEASURED_AT_ONCE = 1024
const WEIGHT_OR_DEFAULT = /(?<!\S)(?:normal|bold(?:er)?|lighter|[\d.]+)\s+/gi

/** The same for each way to spell a font, as `bold` and `700`. */
const lookOf = ({ style, families }: ChosenFont): string =>
  [traitsOf(style).weight, style.replace(WEIGHT_OR_DEFAULT, '').toLowerCase(), families].join()

/** Those of some ranges in a row that a line touches. An empty line has one too, for its height. */
export function rangesIn<Part extends Range>(parts: Part[], { from, to }: Range): Part[] {
  const first = bisect(0, parts.length, index => parts[index]!.from <= from)
  let end = first + 1
  while (end < parts.length && parts[end]!.from < to) end++
  return parts.slice(first, end)
}

/** A paragraph's spans as one text, which can be measured across them. */
export class StyledText implements Measurable {
  readonly text: string
  readonly hardLines: LazyList<HardLine>
  readonly runs: Run[] = []
  readonly spans: Span[] = []
  /** The largest font size. */
  readonly size: number = 0
  /** By how much every span is shrunk. */
  scale = 1
  readonly #playback: Playback
  readonly #typesetter: Typesetter
  readonly #widths = new Map<string, number>()

  constructor(playback: Playback, typesetter: Typesetter, paragraph: Pick<Paragraph, 'spans' | 'wordBreak'>) {
    const { wordBreak } = paragraph
    const spans = withWholeEmoji(paragraph.spans)
    this.#playback = playback
    this.#typesetter = typesetter
    this.text = spans.map(span => span.text).join('')
    playback.meter?.read(this.text, spans.length)
    this.hardLines = hardLinesOf(this.text, { keepsWords: wordBreak === 'keep-all', meter: playback.meter })
    for (const span of spans) {
      const run = this.#runOf(span)
      // Even without text, a span counts for the size that `lineHeight` and `minFontSize` refer to.
      this.size = Math.max(this.size, run.size)
      if (span.text || !this.text) this.#append(span, run)
    }
    if (this.runs.length === spans.length) return
    for (const run of this.runs) {
      run.chosen = typesetter.choose(run.font, charactersOf({ text: this.text.slice(run.from, run.to) }))
    }
  }

  get characterWidth(): number {
    return this.size * this.scale / 2
  }

  /** Measures or draws with a run's font and spacing. */
  inStyleOf<Result>({ chosen, size, letterSpacing }: Run, use: () => Result): Result {
    const playback = this.#playback
    const { ctx } = playback
    this.#typesetter.setFont(playback, chosen, size * this.scale)
    if (letterSpacing === undefined) return use()
    // The spacing cannot be read and set back: after a save(), some contexts give it as empty.
    ctx.save()
    try {
      ctx.letterSpacing = /\dem/i.test(letterSpacing) ? letterSpacing : toPixels(letterSpacing, playback)
      return use()
    }
    finally {
      ctx.restore()
    }
  }

  /** What is drawn for a part of a line. */
  textOf({ from, to }: Range, line: Range): string {
    const before = from > line.from ? joinerAt(this.text, from) : ''
    const after = to < line.to ? joinerAt(this.text, to) : ''
    return before + this.text.slice(from, to).replaceAll('\xAD', '') + after
  }

  measure(run: Run, text: string): number {
    if (text.length > MAX_MEASURED_AT_ONCE) return this.#measureInParts(run, text)
    const key = `${run.from} ${this.scale} ${text}`
    let width = this.#widths.get(key)
    if (width === undefined) {
      width = this.#measureAnew(run, text)
      this.#widths.set(key, width)
    }
    return width
  }

  widthOf(line: Shown): number {
    const runs = rangesIn(this.runs, line)
    this.#playback.meter?.step(1 + runs.length)
    let width = 0
    for (const run of runs) {
      const text = this.textOf({ from: Math.max(run.from, line.from), to: Math.min(run.to, line.to) }, line)
      width += this.measure(run, run === runs.at(-1) ? text + line.suffix : text)
    }
    return width
  }

  #measureAnew(run: Run, text: string): number {
    this.#playback.meter?.measure(text)
    return this.inStyleOf(run, () => this.#playback.ctx.measureText(run.chosen.spell(text)).width)
  }

  #measureInParts(run: Run, text: string): number {
    let width = 0
    for (let from = 0; from < text.length;) {
      const part = text.slice(from, from + MAX_MEASURED_AT_ONCE)
      // Before a space if there is one, and never within a surrogate pair.
      const space = part.lastIndexOf(' ')
      const length = space > 0 ? space : part.length - Number(/.[\uD800-\uDBFF]$/s.test(part))
      width += this.measure(run, part.slice(0, length))
      from += length
    }
    return width
  }

  #runOf(span: Paragraph['spans'][number]): Run {
    const { text, font = this.#playback.font.font, letterSpacing } = span
    const from = this.runs.at(-1)?.to ?? 0
    const chosen = this.#typesetter.choose(font, charactersOf(span))
    return { from, to: from + text.length, font, chosen, size: fontSizeOf(chosen, this.#playback), letterSpacing }
  }

  /** Whether a span looks the same as a part of the run before it, however their styles are spelled. */
  #continues(last: Run, run: Run, characters: string): boolean {
    if (last.size !== run.size) return false
    if (last.font !== run.font && lookOf(this.#typesetter.choose(last.font, characters)) !== lookOf(run.chosen)) {
      return false
    }
    return last.letterSpacing === run.letterSpacing
      || this.#measureAnew({ ...run, letterSpacing: last.letterSpacing }, '--') === this.#measureAnew(run, '--')
  }

  #append(span: Paragraph['spans'][number], own: Run): void {
    const { from, to } = own
    const last = this.runs.at(-1)
    const run = last && this.#continues(last, own, charactersOf(span)) ? last : own
    if (run === own) this.runs.push(own)
    run.to = to
    this.spans.push({ from, to, run, color: span.color, decoration: span.decoration })
  }
}
