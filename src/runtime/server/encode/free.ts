/**
 * Frees the memory of a large array now. Left to the collector they pile up, and each new one costs several
 * milliseconds in page faults. Node 20 has no way to.
 */
export function free({ buffer, byteLength }: ArrayBufferView): void {
  const { transfer } = buffer as { transfer?: (length: number) => unknown }
  // Small Buffers share their memory.
  if (buffer.byteLength === byteLength) transfer?.call(buffer, 0)
}
