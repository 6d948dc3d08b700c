/** A stretch of a text in one size. */
export interface Piece {
  text: string
  size: number
}

/** The OpenType features behind each value of `fontVariantCaps`, in the order in which a browser falls back. */
export const CAPITALS: Record<CanvasFontVariantCaps, string[][]> = {
  'normal': [],
  'small-caps': [['smcp']],
  'all-small-caps': [['smcp', 'c2sc']],
  'petite-caps': [['pcap'], ['smcp']],
  'all-petite-caps': [['pcap', 'c2pc'], ['smcp', 'c2sc']],
  'unicase': [['unic']],
  'titling-caps': [['titl']],
}

const SMALL = 0.7
const LOWER = /(\p{Changes_When_Uppercased}[\p{Changes_When_Uppercased}\p{M}]*)/u

/** Fakes small capitals as Chromium does, for a font that has none. */
export function fakeCapitals(text: string, size: number, variant: CanvasFontVariantCaps): Piece[] {
  if (variant === 'normal' || variant === 'titling-caps') return [{ text, size }]
  const small = Math.round(size * SMALL)
  return text.split(LOWER).map((text, index) => {
    const isLower = index % 2 === 1
    if (variant === 'unicase') return { text, size: isLower ? size : small }
    return { text: text.toUpperCase(), size: isLower || variant.startsWith('all') ? small : size }
  }).filter(piece => piece.text)
}
