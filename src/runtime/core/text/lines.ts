import { graphemesOf, wordsOf } from './breaks'
import { ELLIPSIS } from './wrap'
import type { Piece, Range, StyledText } from './styled'

export interface Lines {
  lines: Piece[][]
  /** Whether all of the text is there, and no word is split. */
  fits: boolean
}

/** The two sides' measures differ by less than this, which must not decide a line. */
const TOLERANCE = 0.02
const CJK_LETTER = /[\p{sc=Hangul}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u
const LETTER = /[\p{L}\p{N}]/u

function isWithinWord(before: string, after: string): boolean {
  return LETTER.test(before) && LETTER.test(after) && CJK_LETTER.test(before + after)
}

function toRanges(parts: string[], start: number): Range[] {
  let to = start
  return parts.map(({ length }) => {
    to += length
    return { from: to - length, to }
  })
}

/** The words of each line that the text itself ends. */
export function wordsIn(text: string, keepsWords: boolean): Range[][] {
  const lines = [...text.trimEnd().matchAll(/^.*$/gm)]
    .filter(({ index }) => text.slice(index - 1, index + 1) !== '\r\n')
  return lines.map((line) => {
    const words: string[] = []
    for (const word of wordsOf(line[0])) {
      if (keepsWords && isWithinWord(words.at(-1)?.at(-1) ?? '', word[0]!)) words[words.length - 1] += word
      else words.push(word)
    }
    return toRanges(words.length ? words : [''], line.index)
  })
}

/** A line as it is drawn: without its last spaces, and with a hyphen where it ends on a soft one. */
export function shown(styled: StyledText, { from, to }: Range, suffix?: string): Piece[] {
  const text = styled.text.slice(from, to).trimEnd()
  return styled.piecesOf({ from, to: from + text.length }, suffix ?? (text.endsWith('\u00AD') ? '-' : ''))
}

/** Breaks words into at most `maxLines` lines, the last with an ellipsis if there was more. */
export function breakLines(styled: StyledText, paragraphs: Range[][], width: number, maxLines: number): Lines {
  const fitsLine = (range: Range, suffix?: string): boolean =>
    styled.widthOf(shown(styled, range, suffix)) <= width + TOLERANCE
  const graphemesIn = ({ from, to }: Range): Range[] => toRanges(graphemesOf(styled.text.slice(from, to)), from)
  const ranges: Range[] = []
  let isSplit = false

  function add(part: Range, startsLine: boolean, maySplit: boolean): void {
    if (ranges.length > maxLines) return
    const line = ranges.at(-1)
    if (line && !startsLine && fitsLine({ from: line.from, to: part.to })) {
      line.to = part.to
    }
    else if (!maySplit || fitsLine(part)) {
      ranges.push({ ...part })
    }
    else {
      isSplit = true
      graphemesIn(part).forEach((grapheme, index) => add(grapheme, index === 0, false))
    }
  }

  for (const words of paragraphs) words.forEach((word, index) => add(word, index === 0, true))
  const lines = ranges.slice(0, maxLines).map(range => shown(styled, range))
  if (ranges.length <= maxLines) return { lines, fits: !isSplit }

  const { from, to } = ranges[maxLines - 1]!
  const end = graphemesIn({ from, to }).reverse().find(({ to }) => fitsLine({ from, to }, ELLIPSIS))?.to ?? from
  lines[maxLines - 1] = shown(styled, { from, to: end }, ELLIPSIS)
  return { lines, fits: false }
}
