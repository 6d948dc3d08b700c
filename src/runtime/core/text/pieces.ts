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

/** A paragraph, as far as it shows. */
export interface ShownText {
  styled: StyledText
  spans: Span[]
  /** Where the last line ends. */
  end: number
  isRtl: boolean
}

/** Returns a function that cuts each line into pieces, from left to right. */
export type Cutter = (text: ShownText) => (line: BrokenLine) => Piece[]

/** For text that runs from left to right alone. */
export const cutBySpan: Cutter = ({ styled, spans }) => (line) => {
  const pieces = rangesIn(spans, line).map((span) => {
    const range = { from: Math.max(span.from, line.from), to: Math.min(span.to, line.to) }
    return { ...range, span, level: 0, text: styled.textOf(range, line) }
  })
  pieces.at(-1)!.text += line.suffix
  return pieces
}
