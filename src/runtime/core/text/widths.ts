// CSS's `min-content` and `max-content` of a text.
import { shown } from './lines'
import type { Range } from './segments'
import type { StyledText } from './styled'

/** Of a text with `maxLines`, no more characters than this count for each line. More could never be seen. */
const CHARACTERS_PER_LINE = 512
/** Of a text with more words, only the longest are measured. */
const MEASURED_WORDS = 256

/** The lines that can show, as far as they can. */
function* reachOf({ hardLines }: StyledText, maxLines: number): Generator<Range & { wordEnds: Iterable<number> }> {
  let linesLeft = maxLines
  for (const { from, to, wordEnds } of hardLines) {
    yield { from, to: Math.min(to, from + linesLeft * CHARACTERS_PER_LINE), wordEnds }
    if (--linesLeft < 1) return
  }
}

function widestOf(styled: StyledText, ranges: Range[], suffix?: string): number {
  styled.scale = 1
  return ranges.reduce((widest, range) => Math.max(widest, styled.widthOf(shown(styled.text, range, suffix))), 0)
}

export const mostWidthOf = (styled: StyledText, maxLines: number): number =>
  widestOf(styled, [...reachOf(styled, maxLines)], '')

export function leastWidthOf(styled: StyledText, maxLines: number): number {
  const words: Range[] = []
  for (const line of reachOf(styled, maxLines)) {
    let { from } = line
    for (const end of line.wordEnds) {
      words.push({ from, to: Math.min(end, line.to) })
      if (end >= line.to) break
      from = end
    }
  }
  const lengthOf = ({ from, to }: Range): number => to - from
  return widestOf(styled, words.sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MEASURED_WORDS))
}
