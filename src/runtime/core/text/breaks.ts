const SPACE = /^[ \t\u200B\u3000]/
const DASH = /^[-\u00AD\u2010\u2013\u2014]/
const IDEOGRAPHIC = /^[\u2E80-\uD7AF\uF900-\uFAFF\uFF00-\uFFEF\u{20000}-\u{3FFFF}\p{Emoji_Presentation}]|\uFE0F/u
const NEVER_FIRST = /^[\p{Pe}\p{Pf}!%,.:;?、。々ぁぃぅぇぉっゃゅょゝゞァィゥェォッャュョ・ーヽヾ！％，．：；？…\u00A0\u2060]/u
const NEVER_LAST = /^[\p{Ps}\p{Pi}\u00A0\u2060]/u
/** Thai, Lao, Burmese and Khmer put no spaces between words. */
const UNSPACED = /[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF]/
const PLAIN_ASCII = /^[\x20-\x7E]*$/
/** The cost of a call to the segmenter grows with the square of the text's length in some engines. */
const SEGMENTER_CHUNK = 512

type Granularity = 'grapheme' | 'word'

const segmenters: Partial<Record<Granularity, Intl.Segmenter>> = {}

function segment(text: string, granularity: Granularity): string[] {
  // Firefox before 125 has no segmenter, and plain ASCII needs none.
  if (!Intl.Segmenter || PLAIN_ASCII.test(text)) return [...text]
  segmenters[granularity] ??= new Intl.Segmenter('en', { granularity })
  const parts: string[] = []
  for (let start = 0; start < text.length; start += SEGMENTER_CHUNK) {
    // The last two parts may have been cut short, so they are read again with what follows.
    const chunk = parts.splice(-2).join('') + text.slice(start, start + SEGMENTER_CHUNK)
    for (const part of segmenters[granularity].segment(chunk)) parts.push(part.segment)
  }
  return parts
}

export const graphemesOf = (text: string): string[] => segment(text, 'grapheme')

/** Whether a line may end between `previous` and `next`. `earlier` is the grapheme before both. */
function mayBreak(earlier: string, previous: string, next: string, startsWord: boolean): boolean {
  if (SPACE.test(next)) return false
  if (SPACE.test(previous)) return true
  if (NEVER_FIRST.test(next) || NEVER_LAST.test(previous)) return false
  // A dash that follows no word is a minus sign, and stays with its number.
  const followsWord = earlier !== '' && !SPACE.test(earlier)
  if (DASH.test(previous) && followsWord && !DASH.test(next)) return true
  return IDEOGRAPHIC.test(previous) || IDEOGRAPHIC.test(next) || (startsWord && UNSPACED.test(next))
}

/** Splits a paragraph wherever a line may end. */
export function wordsOf(paragraph: string): string[] {
  const pieces = UNSPACED.test(paragraph) ? segment(paragraph, 'word') : [paragraph]
  const words: string[] = []
  let earlier = ''
  let previous = ''
  for (const piece of pieces) {
    graphemesOf(piece).forEach((grapheme, index) => {
      if (!previous || mayBreak(earlier, previous, grapheme, index === 0)) words.push(grapheme)
      else words[words.length - 1] += grapheme
      earlier = previous
      previous = grapheme
    })
  }
  return words
}
