/** A range of a text, in UTF-16 units. */
export interface Range {
  from: number
  to: number
}

type Granularity = 'grapheme' | 'word'

const PLAIN_ASCII = /^[\x20-\x7E]*$/
/** The cost of a call to the segmenter grows with the square of the text's length in some engines. */
const CHUNK = 256
const FIRST_CHUNK = 64

const segmenters: Partial<Record<Granularity, Intl.Segmenter>> = {}

function split(text: string, granularity: Granularity): string[] {
  // Firefox before 125 has no segmenter, and plain ASCII needs none.
  if (!Intl.Segmenter || PLAIN_ASCII.test(text)) return [...text]
  segmenters[granularity] ??= new Intl.Segmenter('en', { granularity })
  return Array.from(segmenters[granularity].segment(text), part => part.segment)
}

/** Where each grapheme or word of a range ends. Reads no further than it is asked to. */
export function* endsIn(text: string, { from, to }: Range, granularity: Granularity = 'grapheme'): Generator<number> {
  // Many callers read only the start.
  for (let length = FIRST_CHUNK; from < to; length = Math.min(2 * length, CHUNK)) {
    const end = Math.min(to, from + length)
    const parts = split(text.slice(from, end), granularity)
    // The last two parts may have been cut short, so they are read again with what follows.
    if (end < to) parts.length = Math.max(1, parts.length - 2)
    for (const part of parts) {
      from += part.length
      yield from
    }
  }
}
