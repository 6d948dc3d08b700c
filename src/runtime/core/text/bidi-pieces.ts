// Loaded only by pages that wrap text which runs from right to left.
import type { HardLine } from './breaks'
import { ELLIPSIS, RIGHT_TO_LEFT } from './characters'
import { levelsOf } from './direction'
import type { BrokenLine } from './lines'
import { cutBySpan } from './pieces'
import type { Cutter, Piece, ShownText } from './pieces'
import { rangesIn } from './styled'

/** The directions in a line that the text itself ends. */
interface Directions {
  levels: Uint8Array
  hasOverrides: boolean
}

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

/** Nothing where all runs from left to right. */
function directionsIn({ styled, end, isRtl }: ShownText, within: HardLine): Directions | undefined {
  const text = styled.text.slice(within.from, Math.min(within.to, end + LOOKAHEAD))
  if (isRtl || RIGHT_TO_LEFT.test(text)) return { levels: levelsOf(text, isRtl), hasOverrides: OVERRIDES.test(text) }
}

function cutByLevel({ styled, spans, isRtl }: ShownText, line: BrokenLine, directions: Directions): Piece[] {
  const base = Number(isRtl)
  const levelAt = (at: number): number => directions.levels[at - line.within.from] ?? base
  const pieces: Piece[] = []
  for (const span of rangesIn(spans, line)) {
    const end = Math.min(span.to, line.to)
    let from = Math.max(span.from, line.from)
    do {
      const level = levelAt(from)
      let to = from
      while (to < end && levelAt(to) === level) to++
      // The context resolves each piece again, and would undo an override that it cannot see.
      const override = directions.hasOverrides ? '\u202D\u202E'[level % 2]! : ''
      pieces.push({ from, to, span, level, text: override + styled.textOf({ from, to }, line).replace(CONTROLS, '') })
      from = to
    } while (from < end)
  }
  // A hyphen belongs to its word, and an ellipsis to the end of the line.
  const last = pieces.at(-1)!
  if (line.suffix !== ELLIPSIS || last.level === base) last.text += line.suffix
  else pieces.push({ ...last, from: last.to, level: base, text: ELLIPSIS })
  return inVisualOrder(pieces)
}

/** For text in any direction. */
export const cutByDirection: Cutter = (text) => {
  const cutPlainly = cutBySpan(text)
  let within: HardLine | undefined
  let directions: Directions | undefined
  return (line) => {
    if (line.within !== within) directions = directionsIn(text, line.within)
    within = line.within
    return directions ? cutByLevel(text, line, directions) : cutPlainly(line)
  }
}
