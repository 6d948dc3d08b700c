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

export interface Family {
  /** In lower case. */
  names: string[]
  /** In the order in which they are tried. */
  subsets: Subset[]
}

/** The default family first, then the configured ones, which is also the order of fallback. */
export type Catalog = Family[]

const decoded = new WeakMap<Subset, number[]>()

export function covers(subset: Subset, codePoint: number): boolean {
  let edges = decoded.get(subset)
  if (!edges) {
    let edge = 0
    decoded.set(subset, edges = subset.coverage.split(' ').map(count => edge += Number.parseInt(count, 36)))
  }
  return edges.findIndex(edge => edge > codePoint) % 2 === 1
}
