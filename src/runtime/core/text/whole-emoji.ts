import type { Span } from '../surface/content'

const MODIFIER = '[\\uFE0E\\uFE0F\\u20E3\\p{Emoji_Modifier}\\u{E0020}-\\u{E007F}]'
const JOINED = '\\u200D?(?<=\\u200D)\\p{Extended_Pictographic}'
const REST_OF_EMOJI = new RegExp(`(?<=[\\p{Emoji}\\p{Emoji_Component}])(?:${MODIFIER}|${JOINED}){1,12}`, 'uy')
const SECOND_HALF = /[\uDC00-\uDFFF]/

function endOfEmoji(text: string, at: number): number {
  const from = at + Number(SECOND_HALF.test(text.charAt(at)))
  REST_OF_EMOJI.lastIndex = from
  return REST_OF_EMOJI.test(text) ? REST_OF_EMOJI.lastIndex : from
}

/** Text that is cut by index, as for a highlight, may be cut within an emoji. That goes to the span where it starts. */
export function withWholeEmoji(spans: readonly Span[]): readonly Span[] {
  if (spans.length < 2) return spans
  const text = spans.map(span => span.text).join('')
  let written = 0
  let taken = 0
  return spans.map((span) => {
    const from = taken
    written += span.text.length
    if (written > taken) taken = endOfEmoji(text, written)
    return { ...span, text: text.slice(from, taken) }
  })
}
