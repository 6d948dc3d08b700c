import { ADLER_MODULUS, Deflater, MAX_DISTANCE, MIN_MATCH } from './deflate'
import { MAX_RUNS } from './palette'
import type { Indexed } from './palette'
import { ROW_FILTER } from './raster'

const HASH_BITS = 13
/** Roughly what a match, a lone byte and a longer run each cost, in bits. A match's distance comes on top. */
const COST = { match: 8, byte: 7, run: 9 }

/** By the hash of three runs: the latest run that began so. */
const seenRun = new Int32Array(1 << HASH_BITS)

// The bytes of a PNG's rows, filter types included, as runs of one byte.
// Reused, since fresh memory costs more than filling it.
let bytes = new Uint8Array(0)
let lengths = new Int32Array(0)
/** For each run, how many bytes there are up to its end. */
let ends = new Int32Array(0)

function reserve(height: number): void {
  const most = MAX_RUNS + 2 * height + 3
  if (bytes.length >= most) return
  bytes = new Uint8Array(2 * most)
  lengths = new Int32Array(2 * most)
  ends = new Int32Array(2 * most)
}

/** Adds to the `count` runs that there are, and returns how many that makes. */
function append(count: number, byte: number, length: number): number {
  if (count && bytes[count - 1] === byte) {
    lengths[count - 1]! += length
    return count
  }
  bytes[count] = byte
  lengths[count] = length
  return count + 1
}

/** Returns the number of runs. */
function writeRuns({ repeats, runIndexes, runLengths }: Indexed, width: number): number {
  let count = 0
  let run = 0
  let isBlank = false
  for (const isRepeat of repeats) {
    // A row of colour 0 is all zeros as it is, and so joins its neighbours in one run.
    count = append(count, isRepeat && !isBlank ? ROW_FILTER.up : ROW_FILTER.none, 1)
    if (isRepeat) {
      count = append(count, 0, width)
      continue
    }
    for (let x = 0; x < width; run++) {
      count = append(count, runIndexes[run]!, runLengths[run]!)
      x += runLengths[run]!
    }
    isBlank = bytes[count - 1] === 0 && lengths[count - 1]! > width
  }
  return count
}

/** Fills in `ends`, and returns the two sums of Adler-32. */
function sumUp(count: number): [sum: number, sumOfSums: number] {
  let sum = 1
  let sumOfSums = 0
  for (let run = 0, end = 0; run < count; run++) {
    const byte = bytes[run]!
    const length = lengths[run]!
    end += length
    ends[run] = end
    sumOfSums += length * sum + byte * length * (length + 1) / 2
    sum += byte * length
    // Rarely, and long before a number would lose a digit.
    if (sum > 2 ** 20 || sumOfSums > 2 ** 40) {
      sum %= ADLER_MODULUS
      sumOfSums %= ADLER_MODULUS
    }
  }
  return [sum, sumOfSums]
}

const hashOf = (run: number): number =>
  Math.imul(bytes[run]! | bytes[run + 1]! << 8 | bytes[run + 2]! << 16, 0x9E3779B1) >>> (32 - HASH_BITS)

const costOf = (length: number): number => length === 1 ? COST.byte : COST.run

/**
 * How many runs from `run` on can be copied from those at `source`, or 0 if that would save nothing. The first and the
 * last may be shorter than their sources.
 */
function countMatching(source: number, run: number, count: number): number {
  const distance = ends[run]! - ends[source]!
  if (source === run || distance > MAX_DISTANCE) return 0
  let matching = 0
  let saved = 0
  while (run + matching < count) {
    const length = lengths[run + matching]!
    const sourceLength = lengths[source + matching]!
    if (bytes[source + matching] !== bytes[run + matching] || sourceLength < length) break
    saved += costOf(length)
    matching++
    if (matching > 1 && sourceLength > length) break
  }
  return matching >= MIN_MATCH && saved > COST.match + 32 - Math.clz32(distance) ? matching : 0
}

function writeRun(deflater: Deflater, byte: number, length: number): void {
  deflater.literal(byte)
  if (length > MIN_MATCH) deflater.match(length - 1, 1)
  else for (let done = 1; done < length; done++) deflater.literal(byte)
}

/** The compressed rows of a PNG with a palette. It looks for repeats among runs, which are far fewer than pixels. */
export function compressIndexed(indexed: Indexed, width: number): Uint8Array {
  reserve(indexed.repeats.length)
  const count = writeRuns(indexed, width)
  const checksum = sumUp(count)
  const deflater = new Deflater()
  seenRun.fill(0)
  // The last hashes read past the end, where an earlier picture's runs must not make a difference.
  bytes.fill(0, count, count + 2)
  for (let run = 0, next = 0; run < count; run++) {
    const hash = hashOf(run)
    const source = seenRun[hash]!
    seenRun[hash] = run
    if (run < next) continue
    const matching = countMatching(source, run, count)
    next = run + (matching || 1)
    if (matching) deflater.match(ends[next - 1]! - ends[run]! + lengths[run]!, ends[run]! - ends[source]!)
    else writeRun(deflater, bytes[run]!, lengths[run]!)
  }
  return deflater.finish(...checksum)
}
