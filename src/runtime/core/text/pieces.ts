import type { HardLine } from './breaks'
import { ELLIPSIS, RIGHT_TO_LEFT } from './characters'
import type { BrokenLine } from './lines'
import type { Range } from './segments'
import { rangesIn } from './styled'
import type { Span, StyledText } from './styled'

/** A part of a line with one style and one direction, which is drawn in one call. */
export interface Piece extends Range {
  span: Span
  /** Odd where it runs from right to left. */
  level: number
  text: string
}

export type FindLevels = (text: string, isRtl: boolean) => Uint8Array

const CONTROLS = /[\u202A-\u202E\u2066-\u2069]/g
const OVERRIDES = /[\u202D\u202E]/
/** How much of the text after the last line is read, for the direction of brackets and spaces before it. */
const LOOKAHEAD = 512

/** Rule L2: from the highest level down, each stretch at or above it is reversed. */
export function inVisualOrder<Part extends Pick<Piece, 'level'>>(pieces: Part[]): Part[] {
  const highest = pieces.reduce((most, { level }) => Math.max(most, level), 0)
  for (let level = highest; level > 0; level--) {
    for (let start = 0, end = 0; start < pieces.length; start = ++end) {
      while (end < pieces.length && pieces[end]!.level >= level) end++
      pieces.slice(start, end).reverse().forEach((piece, index) => {
        pieces[start + index] = piece
      })
    }
  }
  return pieces
}

/** Cuts a paragraph's lines into pieces, from left to right. */
export class LineCutter {
  readonly #styled: StyledText
  readonly #spans: Span[]
  readonly #isRtl: boolean
  readonly #end: number
  readonly #findLevels?: FindLevels
  #resolved?: { within: HardLine, levels?: Uint8Array, hasOverrides: boolean }

  /** `end` is where the last line that shows ends. */
  constructor(styled: StyledText, spans: Span[], end: number, isRtl: boolean, findLevels?: FindLevels) {
    this.#styled = styled
    this.#spans = spans
    this.#end = end
    this.#isRtl = isRtl
    this.#findLevels = findLevels
  }

  piecesOf(line: BrokenLine): Piece[] {
    const base = Number(this.#isRtl)
    const { levels, hasOverrides } = this.#resolve(line.within)
    const levelAt = (at: number): number => levels?.[at - line.within.from] ?? base
    const pieces: Piece[] = []
    for (const span of rangesIn(this.#spans, line)) {
      const end = Math.min(span.to, line.to)
      let from = Math.max(span.from, line.from)
      do {
        const level = levelAt(from)
        let to = levels ? from : end
        while (to < end && levelAt(to) === level) to++
        const text = this.#styled.textOf({ from, to }, line)
        // The context resolves each piece again, and would undo an override that it cannot see.
        const override = hasOverrides ? '\u202D\u202E'[level % 2]! : ''
        pieces.push({ from, to, span, level, text: levels ? override + text.replace(CONTROLS, '') : text })
        from = to
      } while (from < end)
    }
    // A hyphen belongs to its word, and an ellipsis to the end of the line.
    const last = pieces.at(-1)!
    if (line.suffix !== ELLIPSIS || last.level === base) last.text += line.suffix
    else pieces.push({ ...last, from: last.to, level: base, text: ELLIPSIS })
    return inVisualOrder(pieces)
  }

  #resolve(within: HardLine): { levels?: Uint8Array, hasOverrides: boolean } {
    if (this.#resolved?.within === within) return this.#resolved
    const text = this.#styled.text.slice(within.from, Math.min(within.to, this.#end + LOOKAHEAD))
    const levels = this.#isRtl || RIGHT_TO_LEFT.test(text) ? this.#findLevels?.(text, this.#isRtl) : undefined
    this.#resolved = { within, levels, hasOverrides: !!levels && OVERRIDES.test(text) }
    return this.#resolved
  }
}
