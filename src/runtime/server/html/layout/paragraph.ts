// Inline content as one text, with its white space dealt with.
import type { Range } from '../../../core/text/segments'
import type { Style } from '../style/properties'
import type { Box } from './box'

/** An inline element. */
export interface Span extends Range {
  style: Style
  parent?: Span
}

/** Text of one style, or the place of one box. */
export interface Run extends Range {
  style: Style
  span?: Span
  decorations: Style[]
  box?: Box
}

export interface Paragraph {
  style: Style
  text: string
  runs: Run[]
  spans: Span[]
  /** Inline elements with nothing in them, which still give their line its least height. */
  emptySpans: Span[]
  /** The boxes that are positioned absolutely, and where in the text they stand. */
  absolutes: { box: Box, at: number, span?: Span }[]
}

/** Stands for a box in the text. */
export const OBJECT = '\uFFFC'
/** Holds the place of an element that has padding or a border, and no text. */
const NOTHING = '\u2060'
const ISOLATES = { ltr: '\u2066', rtl: '\u2067', end: '\u2069' }
const MAX_TAB_SIZE = 16

function transformed(text: string, how: Style['text-transform'], language: string, before: string): string {
  // Only these have rules of their own for case, and any other tag might not be a valid one.
  const locale = /^(?:tr|az|lt|el)\b/.exec(language)?.[0] ?? 'en'
  if (how === 'uppercase') return text.toLocaleUpperCase(locale)
  if (how === 'lowercase') return text.toLocaleLowerCase(locale)
  if (how === 'none') return text
  return (before + text).replace(/(?<![\p{L}\p{N}\p{M}_]['’]?)\p{Ll}/gu, (letter, at: number) =>
    at < before.length ? letter : letter.toLocaleUpperCase(locale)).slice(before.length)
}

function withSpaces(text: string, style: Style): string {
  const lines = text.replace(/\r\n?/g, '\n').replaceAll(OBJECT, '')
  if (style['white-space-collapse'] === 'collapse') return lines.replace(/[ \t\n]+/g, ' ')
  if (style['white-space-collapse'] === 'preserve-breaks') return lines.replace(/[ \t]+/g, ' ').replace(/ ?\n ?/g, '\n')
  const spaced = lines.replaceAll('\t', ' '.repeat(Math.min(MAX_TAB_SIZE, Math.max(0, style['tab-size']))))
  return style['text-wrap-mode'] === 'nowrap' ? spaced.replaceAll(' ', '\xA0') : spaced
}

export class ParagraphBuilder {
  readonly #paragraph: Paragraph
  #open?: Span
  /** The last character, or nothing at the start of a line. */
  #last = ''
  #isAfterSpace = true

  constructor(style: Style) {
    this.#paragraph = { style, text: '', runs: [], spans: [], emptySpans: [], absolutes: [] }
  }

  get paragraph(): Paragraph {
    return this.#paragraph
  }

  addText(given: string, style: Style, language: string, decorations: Style[]): void {
    const collapses = style['white-space-collapse'] !== 'preserve'
    const spaced = withSpaces(given, style)
    const text = collapses && this.#isAfterSpace && spaced.startsWith(' ') ? spaced.slice(1) : spaced
    if (!text) return
    this.#append(transformed(text, style['text-transform'], language, this.#last), { style, decorations })
    this.#last = text.at(-1)!
    this.#isAfterSpace = this.#last === '\n' || (collapses && this.#last === ' ')
  }

  addBreak(style: Style): void {
    this.#append('\n', { style, decorations: [] })
    this.#last = ''
    this.#isAfterSpace = true
  }

  addBox(box: Box, around: Style): void {
    this.#append(OBJECT, { style: around, decorations: [], box })
    this.#last = ''
    this.#isAfterSpace = false
  }

  addAbsolute(box: Box): void {
    this.#paragraph.absolutes.push({ box, at: this.#paragraph.text.length, span: this.#open })
  }

  /** `takesRoom` says that it shows even if `addContent` adds nothing. */
  addSpan(style: Style, takesRoom: boolean, addContent: () => void): void {
    const paragraph = this.#paragraph
    const span: Span = { style, parent: this.#open, from: paragraph.text.length, to: 0 }
    const isIsolated = style['unicode-bidi'] === 'isolate'
    if (isIsolated) this.#append(ISOLATES[style.direction], { style, decorations: [] })
    span.from = paragraph.text.length
    this.#open = span
    addContent()
    if (takesRoom && paragraph.text.length === span.from) this.#append(NOTHING, { style, decorations: [] })
    span.to = paragraph.text.length
    if (span.to > span.from) paragraph.spans.push(span)
    else paragraph.emptySpans.push(span)
    this.#open = span.parent
    if (isIsolated) this.#append(ISOLATES.end, { style, decorations: [] })
  }

  #append(text: string, run: Omit<Run, keyof Range | 'span'>): void {
    const paragraph = this.#paragraph
    const from = paragraph.text.length
    paragraph.text += text
    const last = paragraph.runs.at(-1)
    // Vue's comments cut a text into several, which must still be shaped as one.
    if (last && !last.box && !run.box && last.style === run.style && last.span === this.#open && text !== '\n') {
      last.to = paragraph.text.length
      if (run.decorations.length) last.decorations = run.decorations
    }
    else {
      paragraph.runs.push({ ...run, span: this.#open, from, to: paragraph.text.length })
    }
  }
}
