// Writes a zlib stream (RFC 1950 and 1951) from literals and matches that the caller has found. zlib would have to find
// them again byte by byte, which is most of a picture's time; the encoders here know where a picture repeats itself.
import { codeFor } from './huffman'
import type { Code } from './huffman'

export const MIN_MATCH = 3
const MAX_MATCH = 258
export const MAX_DISTANCE = 32_768
export const ADLER_MODULUS = 65_521

const ZLIB_HEADER = 0x0178
const HEADER_BYTES = 2
const DYNAMIC_BLOCK = 2
const END_OF_BLOCK = 256
const SYMBOLS = 286
const DISTANCE_SYMBOLS = 30
const LENGTH_CODE_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]
/** With a distance's 13 extra bits, that makes the 24 that are written at once. */
const MAX_DISTANCE_CODE = 11
const TOKENS_PER_BLOCK = 1 << 16
/** Six bytes for each token at the worst, and the block's header. */
const MAX_BLOCK_BYTES = TOKENS_PER_BLOCK * 6 + 512
/** The room that an unusually large picture took is given back. */
const MAX_KEPT_BYTES = 8 * 1024 * 1024

/** A literal is its byte. A match is its distance times 512, plus 256, plus its length less 3. */
const tokens = new Int32Array(TOKENS_PER_BLOCK)
let output = new DataView(new ArrayBuffer(2 * MAX_BLOCK_BYTES))

// Lengths and distances are coded alike: the leading bits choose a symbol, and the rest follow it as they are.
const extraBitsOfLength = (excess: number): number => excess === 255 ? 0 : Math.max(0, 29 - Math.clz32(excess))
const extraBitsOfDistance = (excess: number): number => Math.max(0, 30 - Math.clz32(excess))

function symbolOfDistance(excess: number): number {
  const extra = extraBitsOfDistance(excess)
  return 2 * extra + (excess >> extra)
}

/** By a token's low nine bits. */
const SYMBOL_OF = Uint16Array.from({ length: 512 }, (_, low) => {
  if (low < 256) return low
  const excess = low - 256
  const extra = extraBitsOfLength(excess)
  return excess === 255 ? 285 : 257 + 4 * extra + (excess >> extra)
})

/** By a token's low nine bits: all the bits to write for them, times 32, plus how many those are. */
function spell({ lengths, bits }: Code): Int32Array {
  const spellings = new Int32Array(SYMBOL_OF.length)
  SYMBOL_OF.forEach((symbol, low) => {
    const extra = low < 256 ? 0 : extraBitsOfLength(low - 256)
    const extraBits = low & ((1 << extra) - 1)
    spellings[low] = (bits[symbol]! | extraBits << lengths[symbol]!) << 5 | (lengths[symbol]! + extra)
  })
  return spellings
}

function makeRoom(length: number): void {
  if (length <= output.byteLength) return
  const larger = new Uint8Array(2 * length)
  larger.set(new Uint8Array(output.buffer))
  output = new DataView(larger.buffer)
}

/** One stream at a time: all of them share their buffers, since fresh memory costs more than filling it. */
export class Deflater {
  private readonly counts = new Uint32Array(SYMBOLS)
  private readonly distanceCounts = new Uint32Array(DISTANCE_SYMBOLS)
  private tokenCount = 0
  /** The bits that do not fill a byte yet. */
  private pending = 0
  private pendingCount = 0
  private written = 0

  constructor() {
    if (output.byteLength > MAX_KEPT_BYTES) output = new DataView(new ArrayBuffer(2 * MAX_BLOCK_BYTES))
    this.write(ZLIB_HEADER, 8 * HEADER_BYTES)
  }

  literal(byte: number): void {
    this.counts[byte]!++
    this.add(byte)
  }

  /** The three low bytes of a number, the lowest first. */
  threeLiterals(bytes: number): void {
    this.literal(bytes & 255)
    this.literal(bytes >> 8 & 255)
    this.literal(bytes >> 16 & 255)
  }

  /** Repeats `length` bytes, at least 3 and however many, from `distance` bytes back. */
  match(length: number, distance: number): void {
    while (length > MAX_MATCH) {
      const part = Math.min(MAX_MATCH, length - MIN_MATCH)
      this.addMatch(part, distance)
      length -= part
    }
    this.addMatch(length, distance)
  }

  /** Takes the two sums of the data's Adler-32. The bytes that it returns hold until the next stream is begun. */
  finish(sum: number, sumOfSums: number): Uint8Array {
    this.writeBlock(true)
    output.setUint16(this.written, sumOfSums % ADLER_MODULUS)
    output.setUint16(this.written + 2, sum % ADLER_MODULUS)
    return new Uint8Array(output.buffer, 0, this.written + 4)
  }

  /** Ends the blocks so far on a whole byte, and takes them out of the stream. `append` puts them in any other. */
  cut(): Uint8Array {
    this.writeBlock(false)
    // An empty stored block.
    this.write(0, 3)
    this.write(0, -this.pendingCount & 7)
    this.write(0, 16)
    this.write(0xFFFF, 16)
    const bytes = new Uint8Array(output.buffer.slice(HEADER_BYTES, this.written))
    this.written = HEADER_BYTES
    return bytes
  }

  append(blocks: Uint8Array): void {
    makeRoom(this.written + blocks.length)
    new Uint8Array(output.buffer).set(blocks, this.written)
    this.written += blocks.length
  }

  private addMatch(length: number, distance: number): void {
    const low = 256 + length - MIN_MATCH
    this.counts[SYMBOL_OF[low]!]!++
    this.distanceCounts[symbolOfDistance(distance - 1)]!++
    this.add(distance << 9 | low)
  }

  private add(token: number): void {
    tokens[this.tokenCount++] = token
    if (this.tokenCount === TOKENS_PER_BLOCK) this.writeBlock(false)
  }

  /** Up to 24 bits. Always stores four bytes, which is quicker than asking whether one is full. */
  private write(bits: number, count: number): void {
    const all = this.pending | bits << this.pendingCount
    const total = this.pendingCount + count
    output.setInt32(this.written, all, true)
    this.written += total >> 3
    this.pending = all >> (total & 24)
    this.pendingCount = total & 7
  }

  private writeCodes(symbols: Code, distances: Code): void {
    const lengths = Buffer.concat([symbols.lengths, distances.lengths])
    const counts = new Uint32Array(LENGTH_CODE_ORDER.length)
    for (const length of lengths) counts[length]!++
    const code = codeFor(counts, 7)
    this.write(SYMBOLS - 257, 5)
    this.write(DISTANCE_SYMBOLS - 1, 5)
    this.write(LENGTH_CODE_ORDER.length - 4, 4)
    for (const length of LENGTH_CODE_ORDER) this.write(code.lengths[length]!, 3)
    for (const length of lengths) this.write(code.bits[length]!, code.lengths[length]!)
  }

  /** As write() would, with its state in variables: this loop is a quarter of a photo's time. */
  private writeTokens(spellings: Int32Array, { bits, lengths }: Code): void {
    const view = output
    let { pending, pendingCount, written } = this
    for (let at = 0, count = this.tokenCount; at < count; at++) {
      const token = tokens[at]!
      const spelling = spellings[token & 511]!
      pending |= spelling >> 5 << pendingCount
      pendingCount += spelling & 31
      if (token >= 256) {
        view.setInt32(written, pending, true)
        written += pendingCount >> 3
        pending >>= pendingCount & 24
        pendingCount &= 7
        const excess = (token >> 9) - 1
        const extra = extraBitsOfDistance(excess)
        const symbol = symbolOfDistance(excess)
        pending |= (bits[symbol]! | (excess & ((1 << extra) - 1)) << lengths[symbol]!) << pendingCount
        pendingCount += lengths[symbol]! + extra
      }
      view.setInt32(written, pending, true)
      written += pendingCount >> 3
      pending >>= pendingCount & 24
      pendingCount &= 7
    }
    Object.assign(this, { pending, pendingCount, written })
  }

  private writeBlock(isLast: boolean): void {
    makeRoom(this.written + MAX_BLOCK_BYTES)
    this.counts[END_OF_BLOCK] = 1
    const symbols = codeFor(this.counts, 15)
    const distances = codeFor(this.distanceCounts, MAX_DISTANCE_CODE)
    this.write(Number(isLast) | DYNAMIC_BLOCK << 1, 3)
    this.writeCodes(symbols, distances)
    this.writeTokens(spell(symbols), distances)
    this.write(symbols.bits[END_OF_BLOCK]!, symbols.lengths[END_OF_BLOCK]!)
    if (isLast) this.write(0, 7)

    this.tokenCount = 0
    this.counts.fill(0)
    this.distanceCounts.fill(0)
  }
}
