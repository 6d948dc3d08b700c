import { MEMORY_IMPORT } from '../../../runtime/server/wasm/packages'

const HEADER_BYTES = 8
const SECTION = { import: 2, memory: 5 }
const IS_A_MEMORY = 2
const HAS_NO_MAXIMUM = 0

/** A whole number in LEB128, and where it ends. */
function readNumber(bytes: Uint8Array, start: number): [value: number, end: number] {
  let value = 0
  for (let at = start; ; at++) {
    value += (bytes[at]! & 0x7F) * 128 ** (at - start)
    if (bytes[at]! < 0x80) return [value, at + 1]
  }
}

const writeNumber = (value: number): number[] =>
  value < 0x80 ? [value] : [value & 0x7F | 0x80, ...writeNumber(value >>> 7)]

const writeName = (name: string): number[] => [name.length, ...Buffer.from(name)]

function withMemoryAdded(imports: Uint8Array, initialPages: number): Uint8Array {
  const [count, start] = readNumber(imports, 0)
  const names = [...writeName(MEMORY_IMPORT.module), ...writeName(MEMORY_IMPORT.name)]
  const entry = [...names, IS_A_MEMORY, HAS_NO_MAXIMUM, ...writeNumber(initialPages)]
  return Uint8Array.from([...writeNumber(count + 1), ...imports.subarray(start), ...entry])
}

/**
 * Has a Wasm binary import its memory, in place of making one. CanvasKit's own starts at 128 MiB, the whole of a
 * Worker's, and may grow to 2 GiB.
 */
export function importingMemory(binary: Uint8Array, initialPages: number): Buffer {
  const parts = [binary.subarray(0, HEADER_BYTES)]
  for (let at = HEADER_BYTES; at < binary.length;) {
    const id = binary[at]!
    const [length, start] = readNumber(binary, at + 1)
    at = start + length
    if (id === SECTION.memory) continue
    const given = binary.subarray(start, at)
    const body = id === SECTION.import ? withMemoryAdded(given, initialPages) : given
    parts.push(Uint8Array.from([id, ...writeNumber(body.length)]), body)
  }
  return Buffer.concat(parts)
}
