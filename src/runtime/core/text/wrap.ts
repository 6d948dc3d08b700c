import { graphemesOf, wordsOf } from './breaks'

export const ELLIPSIS = '…'

const SOFT_HYPHEN = '\u00AD'
const LINE_END = /\r\n|[\n\r\u2028\u2029]/

type Fits = (line: string) => boolean

export interface Wrapped {
  lines: string[]
  /** Whether all of the text is there. */
  complete: boolean
  /** Whether a word had to be split. */
  split: boolean
}

/** A line as it is drawn: a soft hyphen shows only where the line ends on it. */
const shown = (line: string): string => line.replace(/\u00AD$/, '-').replaceAll(SOFT_HYPHEN, '').trimEnd()

/** Adds the full lines of a word that is wider than a line, and returns what is left of it. */
function splitWord(word: string, lines: string[], maxLines: number, fits: Fits): string {
  let line = ''
  for (const grapheme of graphemesOf(word)) {
    if (lines.length > maxLines) break
    if (line && grapheme.trim() && !fits(line + grapheme)) {
      lines.push(line)
      line = ''
    }
    line += grapheme
  }
  return line
}

function withEllipsis(line: string, fits: Fits): string {
  const kept = graphemesOf(line.replaceAll(SOFT_HYPHEN, ''))
  const cut = (): string => kept.join('').trimEnd() + ELLIPSIS
  while (kept.length && !fits(cut())) kept.pop()
  return cut()
}

/** Breaks `text` into at most `maxLines` lines of at most `width`, the last with an ellipsis if there was more. */
export function wrap(text: string, width: number, maxLines: number, measure: (text: string) => number): Wrapped {
  const fits: Fits = line => measure(shown(line)) <= width
  const lines: string[] = []
  let split = false
  for (const paragraph of text.trimEnd().split(LINE_END)) {
    let line = ''
    for (const word of wordsOf(paragraph)) {
      if (lines.length > maxLines) break
      if (fits(line + word)) {
        line += word
        continue
      }
      if (line.trim()) lines.push(line)
      const isTooWide = !fits(word)
      split ||= isTooWide
      line = isTooWide ? splitWord(word, lines, maxLines, fits) : word
    }
    lines.push(line)
    if (lines.length > maxLines) break
  }
  const complete = lines.length <= maxLines
  if (!complete) lines.splice(maxLines - 1, Infinity, withEllipsis(lines[maxLines - 1]!, fits))
  return { lines: lines.map(shown), complete, split }
}
