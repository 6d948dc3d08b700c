import { MEMORY_IMPORT } from '../../../runtime/server/wasm/packages'
import { editSections, SECTION, withEntry, writeName, writeNumber } from './binary'

const IS_A_MEMORY = 2
const HAS_NO_MAXIMUM = 0

/**
 * Has a Wasm binary import its memory, in place of making one. CanvasKit's own starts at 128 MiB, the whole of a
 * Worker's, and may grow to 2 GiB.
 */
export function importingMemory(binary: Uint8Array, initialPages: number): Buffer {
  const names = [...writeName(MEMORY_IMPORT.module), ...writeName(MEMORY_IMPORT.name)]
  const entry = [...names, IS_A_MEMORY, HAS_NO_MAXIMUM, ...writeNumber(initialPages)]
  return editSections(binary, (id, section) => {
    if (id === SECTION.memory) return undefined
    return id === SECTION.import ? withEntry(section, entry) : section
  })
}
