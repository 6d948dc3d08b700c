export const ELLIPSIS = '…'

type Measure = (text: string) => number

const SPACE = /^[ \t\u200B\u3000]/
const DASH = /^[-\u00AD\u2010\u2013\u2014]/
const IDEOGRAPHIC = /^[\u2E80-\uD7AF\uF900-\uFAFF\uFF00-\uFFEF\u{20000}-\u{3FFFF}\p{Emoji_Presentation}]|\uFE0F/u
const NEVER_FIRST = /^[\p{Pe}\p{Pf}!%,.:;?、。々ぁぃぅぇぉっゃゅょゝゞァィゥェォッャュョ・ーヽヾ！％，．：；？…\u00A0\u2060]/u
const NEVER_LAST = /^[\p{Ps}\p{Pi}\u00A0\u2060]/u
// Thai, Lao, Burmese and Khmer put no spaces between words.
const UNSPACED = /[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF]/
// The cost of a call to the segmenter grows with the square of the text's length in some engines.
const SEGMENTER_CHUNK = 512

const segmenters: Partial<Record<'grapheme' | 'word', Intl.Segmenter>> = {}

function segment(text: string, granularity: 'grapheme' | 'word'): string[] {
  // Firefox before 125 has no segmenter, and plain ASCII needs none.
  if (!Intl.Segmenter || /^[\x20-\x7E]*$/.test(text)) return [...text]
  const segmenter = segmenters[granularity] ??= new Intl.Segmenter('en', { granularity })
  const parts: string[] = []
  for (let start = 0; start < text.length; start += SEGMENTER_CHUNK) {
    // The last two parts may have been cut short, so they are read again with what follows.
    const chunk = parts.splice(-2).join('') + text.slice(start, start + SEGMENTER_CHUNK)
    for (const part of segmenter.segment(chunk)) parts.push(part.segment)
  }
  return parts
}

/** Splits a paragraph wherever a line may end. */
function words(paragraph: string): string[] {
  const found: string[] = []
  let previous = ''
  let afterWord = false
  for (const piece of UNSPACED.test(paragraph) ? segment(paragraph, 'word') : [paragraph]) {
    segment(piece, 'grapheme').forEach((grapheme, index) => {
      const breaks = !previous || (!SPACE.test(grapheme) && (SPACE.test(previous) || (
        !NEVER_FIRST.test(grapheme) && !NEVER_LAST.test(previous) && (
          // A minus sign stays with its number.
          (DASH.test(previous) && afterWord && !DASH.test(grapheme))
          || IDEOGRAPHIC.test(previous) || IDEOGRAPHIC.test(grapheme) || (!index && UNSPACED.test(grapheme))
        )
      )))
      if (breaks) found.push(grapheme)
      else found[found.length - 1] += grapheme
      afterWord = !!previous && !SPACE.test(previous)
      previous = grapheme
    })
  }
  return found
}

/** A line as it is drawn: a soft hyphen shows only where the line ends on it. */
const shown = (line: string): string => line.replace(/\u00AD$/, '-').replaceAll('\u00AD', '').trimEnd()

export interface Wrapped {
  lines: string[]
  /** Whether all of the text is there. */
  complete: boolean
  /** Whether a word had to be split. */
  split: boolean
}

/** Breaks `text` into at most `maxLines` lines of at most `width`, the last with an ellipsis if there was more. */
export function wrap(text: string, width: number, maxLines: number, measure: Measure): Wrapped {
  const lines: string[] = []
  const fits = (line: string): boolean => measure(shown(line)) <= width
  let split = false
  for (const paragraph of text.trimEnd().split(/\r\n|[\n\r\u2028\u2029]/)) {
    let line = ''
    for (const word of words(paragraph)) {
      if (lines.length > maxLines) break
      if (fits(line + word)) {
        line += word
        continue
      }
      if (line.trim()) lines.push(line)
      line = word
      if (fits(word)) continue
      split = true
      line = ''
      for (const grapheme of segment(word, 'grapheme')) {
        if (lines.length > maxLines) break
        if (line && grapheme.trim() && !fits(line + grapheme)) {
          lines.push(line)
          line = ''
        }
        line += grapheme
      }
    }
    if (lines.push(line) > maxLines) break
  }
  const complete = lines.length <= maxLines
  if (!complete) {
    const kept = segment(lines[maxLines - 1]!.replaceAll('\u00AD', ''), 'grapheme')
    const cut = (): string => kept.join('').trimEnd() + ELLIPSIS
    while (kept.length && !fits(cut())) kept.pop()
    lines.splice(maxLines - 1, Infinity, cut())
  }
  return { lines: lines.map(shown), complete, split }
}
