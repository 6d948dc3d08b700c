import { sha256 } from '../order/digest'

/**
 * An entry in the storage mount, in version 1: `nuxt-canvas/1 <expiry in ms> <SHA-256 of the content>`, a line feed,
 * the content. The expiry is inside because not every driver keeps one.
 */
const HEADER = /^nuxt-canvas\/1 (\d+) ([\da-f]{64})\n/

export const writeEntry = (content: Uint8Array, expires: number): Buffer =>
  Buffer.concat([Buffer.from(`nuxt-canvas/1 ${Math.round(expires)} ${sha256(content)}\n`), content])

/** The content, unless the entry is damaged or has expired. */
export function readEntry(stored: unknown, now: number): Buffer | undefined {
  if (!(stored instanceof Uint8Array) && !(stored instanceof ArrayBuffer)) return
  const entry = Buffer.from(new Uint8Array(stored))
  const [header, expires, digest] = HEADER.exec(entry.toString('latin1', 0, 128)) ?? []
  const content = entry.subarray(header?.length)
  return Number(expires) > now && sha256(content) === digest ? content : undefined
}
