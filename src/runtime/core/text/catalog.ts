/** One font file: its name, and the weight and style that it stands for. */
export type Face = [file: string, weight: string, style: string]

/**
 * The files of a family that hold the same characters. Each subset is a family of its own on both sides,
 * because the server's canvas has no `unicode-range`.
 */
export interface Subset {
  /** The private family name, which keeps our fonts away from the page's CSS. */
  name: string
  /** Alternating counts of code points that it lacks and has, from U+0000 on, in base 36. */
  coverage: string
  faces: Face[]
  /** Has colour glyphs, and so goes first for emoji. */
  emoji?: boolean
}

/** The built-in emoji, as a site has them. */
export interface EmojiSet {
  /** Each file, and its entries with spaces between them: sequences without U+FE0F, in the order of their glyphs. */
  files: [name: string, entries: string][]
  /** The characters that are emoji, and that a font for text has too. */
  alsoText: string
  /** The sequences that a configured colour font has, and so draws. */
  ceded: string[]
}

export interface Family {
  /** In lower case. */
  names: string[]
  /** In the order in which they are tried. */
  subsets: Subset[]
  /** Only of the built-in emoji's family, which is the last. */
  emojiSet?: EmojiSet
}

/** The default family first, then the configured ones, which is also the order of fallback. */
export type Catalog = Family[]

/** By subset: the code points at which its coverage starts and stops, in turn. */
const decoded = new WeakMap<Subset, number[]>()

export function edgesOf(subset: Subset): number[] {
  let edges = decoded.get(subset)
  if (!edges) {
    edges = []
    for (const count of subset.coverage.split(' ')) edges.push((edges.at(-1) ?? 0) + Number.parseInt(count, 36))
    decoded.set(subset, edges)
  }
  return edges
}

export function covers(subset: Subset, codePoint: number): boolean {
  const edges = edgesOf(subset)
  let low = 0
  for (let high = edges.length; low < high;) {
    const middle = (low + high) >> 1
    if (edges[middle]! > codePoint) high = middle
    else low = middle + 1
  }
  return low % 2 === 1 && low < edges.length
}
