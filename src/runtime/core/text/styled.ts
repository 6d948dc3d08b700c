import { toPixels } from '../surface/css'
import type { Playback } from '../surface/playback'
import type { Paragraph } from '../table/text'
import { charactersOf } from './box'
import type { Typesetter } from './engine'
import { fontSizeOf } from './fonts'
import type { ChosenFont } from './fonts'

/** A range of a paragraph's text. */
export interface Range {
  from: number
  to: number
}

export type Span = Paragraph['spans'][number] & Range & { chosen: ChosenFont, size: number }

/** The part of a span that lies within a range. */
export interface Piece {
  span: Span
  text: string
}

/** A paragraph's spans as one text, which can be measured across them. */
export class StyledText {
  readonly text: string
  readonly spans: Span[]
  /** By how much every span is shrunk. */
  scale = 1
  readonly #playback: Playback

  constructor(playback: Playback, spans: Paragraph['spans']) {
    const { choose } = playback.text as Typesetter
    this.#playback = playback
    this.text = spans.map(span => span.text).join('')
    let end = 0
    this.spans = spans.map((span) => {
      const chosen = choose(span.font ?? playback.font.font, charactersOf(span))
      end += span.text.length
      return { ...span, chosen, size: fontSizeOf(chosen, playback), from: end - span.text.length, to: end }
    })
  }

  /** Measures or draws with a span's font and spacing. */
  inStyleOf<Result>({ chosen, size, letterSpacing }: Span, use: () => Result): Result {
    const playback = this.#playback
    const { ctx } = playback
    const typesetter = playback.text as Typesetter
    typesetter.setFont(playback, chosen, size * this.scale)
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

  /** The pieces of a range as they are shown, with `suffix` at the end of the last. */
  piecesOf({ from, to }: Range, suffix = ''): Piece[] {
    const within = this.spans.filter(span => span.from < to && span.to > from)
    const pieces = within.map(span =>
      ({ span, text: this.text.slice(Math.max(from, span.from), Math.min(to, span.to)).replaceAll('\u00AD', '') }))
    // An empty line still has a height.
    if (!pieces.length) pieces.push({ span: this.spans.find(span => span.to >= from)!, text: '' })
    pieces.at(-1)!.text += suffix
    return pieces
  }

  widthOf(pieces: Piece[]): number {
    let width = 0
    for (const { span, text } of pieces) {
      width += this.inStyleOf(span, () => this.#playback.ctx.measureText(text).width)
    }
    return width
  }
}
