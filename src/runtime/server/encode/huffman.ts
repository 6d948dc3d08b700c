/** A prefix code: for each symbol, how many bits it takes, and those bits in the order in which they are written. */
export interface Code {
  lengths: Uint8Array
  bits: Uint16Array
}

/** The depth of each leaf in a Huffman tree. `weights` must rise. */
function depthsFor(weights: number[]): number[] {
  const leaves = weights.length
  const nodes = [...weights]
  const parents: number[] = []
  let nextLeaf = 0
  let nextBranch = leaves

  // Branches are made in rising order too, so the lightest node is at the head of one of the two queues.
  function adoptLightest(): number {
    const takesLeaf = nextLeaf < leaves && (nextBranch === nodes.length || nodes[nextLeaf]! <= nodes[nextBranch]!)
    const node = takesLeaf ? nextLeaf++ : nextBranch++
    parents[node] = nodes.length
    return nodes[node]!
  }

  while (nodes.length < 2 * leaves - 1) nodes.push(adoptLightest() + adoptLightest())
  const depths = nodes.map(() => 0)
  for (let node = nodes.length - 2; node >= 0; node--) depths[node] = depths[parents[node]!]! + 1
  return depths.slice(0, leaves)
}

function lengthsFor(counts: Uint32Array, maxLength: number): Uint8Array {
  const symbols: number[] = []
  counts.forEach((count, symbol) => count && symbols.push(symbol))
  // Decoders want a complete code, which takes two symbols.
  for (let spare = 0; symbols.length < 2; spare++) {
    if (!counts[spare]) symbols.push(spare)
  }
  symbols.sort((a, b) => counts[a]! - counts[b]!)

  let depths = depthsFor(symbols.map(symbol => counts[symbol]!))
  // Counting rare symbols as less rare makes the tree shallower.
  for (let least = 2; Math.max(...depths) > maxLength; least *= 2) {
    depths = depthsFor(symbols.map(symbol => Math.max(least, counts[symbol]!)))
  }
  const lengths = new Uint8Array(counts.length)
  symbols.forEach((symbol, rank) => lengths.fill(depths[rank]!, symbol, symbol + 1))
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
  const bits = new Uint16Array(counts.length)
  let next = 0
  for (let length = 1; length <= maxLength; length++) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] === length) bits[symbol] = reverseBits(next++, length)
    }
    next *= 2
  }
  return { lengths, bits }
}
