/** A prefix code: for each symbol, how many bits it takes, and those bits in the order in which they are written. */
export interface Code {
  lengths: Uint8Array
  bits: Uint16Array
}

/** More than any alphabet of deflate has. */
const MAX_SYMBOLS = 512

// A tree's nodes, leaves first. Shared, since each band of a picture needs three trees.
const weights = new Float64Array(2 * MAX_SYMBOLS)
const parents = new Uint16Array(2 * MAX_SYMBOLS)
const depths = new Uint16Array(2 * MAX_SYMBOLS)
const ranked = new Float64Array(MAX_SYMBOLS)

/** Builds a Huffman tree over the first `weights`, which must rise. Fills `depths`, and returns the greatest. */
function growTree(leaves: number): number {
  const root = 2 * leaves - 2
  let nextLeaf = 0
  let nextBranch = leaves
  for (let branch = leaves; branch <= root; branch++) {
    weights[branch] = 0
    for (let child = 0; child < 2; child++) {
      // Branches are made in rising order too, so the lightest node is at the head of one of the two queues.
      const takesLeaf = nextLeaf < leaves && (nextBranch === branch || weights[nextLeaf]! <= weights[nextBranch]!)
      const node = takesLeaf ? nextLeaf++ : nextBranch++
      parents[node] = branch
      weights[branch]! += weights[node]!
    }
  }
  depths[root] = 0
  for (let node = root - 1; node >= 0; node--) depths[node] = depths[parents[node]!]! + 1
  return depths[0]!
}

/** The symbols in use, rarest first. Each is one number with its count, so that native code can sort them. */
function rank(counts: Uint32Array): Float64Array {
  let used = 0
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol]) ranked[used++] = counts[symbol]! * MAX_SYMBOLS + symbol
  }
  // Decoders want a complete code, which takes two symbols.
  for (let spare = 0; used < 2; spare++) {
    if (!counts[spare]) ranked[used++] = spare
  }
  return ranked.subarray(0, used).sort()
}

function lengthsFor(counts: Uint32Array, maxLength: number): Uint8Array {
  const symbols = rank(counts)
  // Counting rare symbols as less rare makes the tree shallower.
  for (let least = 1, depth = Infinity; depth > maxLength; least *= 2) {
    for (let at = 0; at < symbols.length; at++) weights[at] = Math.max(least, Math.floor(symbols[at]! / MAX_SYMBOLS))
    depth = growTree(symbols.length)
  }
  const lengths = new Uint8Array(counts.length)
  for (let at = 0; at < symbols.length; at++) lengths[symbols[at]! % MAX_SYMBOLS] = depths[at]!
  return lengths
}

function reverseBits(value: number, count: number): number {
  let reversed = 0
  for (let bit = 0; bit < count; bit++) reversed = reversed << 1 | (value >> bit & 1)
  return reversed
}

/** The canonical code of RFC 1951, section 3.2.2, for symbols that occur so many times. */
export function codeFor(counts: Uint32Array, maxLength: number): Code {
  const lengths = lengthsFor(counts, maxLength)
  const withLength = new Uint16Array(maxLength + 1)
  for (const length of lengths) withLength[length]!++
  const next = new Uint16Array(maxLength + 1)
  for (let length = 2; length <= maxLength; length++) next[length] = 2 * (next[length - 1]! + withLength[length - 1]!)
  const bits = new Uint16Array(counts.length)
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const length = lengths[symbol]!
    if (length) bits[symbol] = reverseBits(next[length]!++, length)
  }
  return { lengths, bits }
}
