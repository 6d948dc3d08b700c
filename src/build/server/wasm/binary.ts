const HEADER_BYTES = 8

export const SECTION = { import: 2, memory: 5, global: 6, export: 7, code: 10 }

/** A whole number in LEB128, and where it ends. */
export function readNumber(bytes: Uint8Array, start: number): [value: number, end: number] {
  let value = 0
  for (let at = start; ; at++) {
    value += (bytes[at]! & 0x7F) * 128 ** (at - start)
    if (bytes[at]! < 0x80) return [value, at + 1]
  }
}

export const writeNumber = (value: number): number[] =>
  value < 0x80 ? [value] : [value & 0x7F | 0x80, ...writeNumber(value >>> 7)]

export const writeName = (name: string): number[] => [name.length, ...Buffer.from(name)]

/** Adds to the end of a section, so that its other entries keep their numbers. */
export function withEntry(section: Uint8Array, entry: number[]): Uint8Array {
  const [count, start] = readNumber(section, 0)
  return Uint8Array.from([...writeNumber(count + 1), ...section.subarray(start), ...entry])
}

/** Replaces each section of a Wasm binary with what `edit` returns, or drops it. */
export function editSections(
  binary: Uint8Array,
  edit: (id: number, section: Uint8Array) => Uint8Array | undefined,
): Buffer {
  const parts = [binary.subarray(0, HEADER_BYTES)]
  for (let at = HEADER_BYTES; at < binary.length;) {
    const id = binary[at]!
    const [length, start] = readNumber(binary, at + 1)
    at = start + length
    const section = edit(id, binary.subarray(start, at))
    if (section) parts.push(Uint8Array.from([id, ...writeNumber(section.length)]), section)
  }
  return Buffer.concat(parts)
}
