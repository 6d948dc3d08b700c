import type { Pixels } from '../surface/content'
import { fail, string } from './fields'
import type { Field } from './fields'

/** RGBA bytes, held as base64 whichever way they were given. */
export const bytes: Field<string, string | ArrayLike<number>> = {
  read(input) {
    if (!Array.isArray(input) && !ArrayBuffer.isView(input)) return string.read(input)
    const values = Array.from(input as ArrayLike<unknown>, Number)
    if (values.some(Number.isNaN)) fail('must hold numbers')
    let binary = ''
    for (const byte of Uint8ClampedArray.from(values)) binary += String.fromCharCode(byte)
    return btoa(binary)
  },
}

export function decodePixels({ data, width, height }: Pixels): string {
  let binary: string
  try {
    binary = atob(data)
  }
  catch {
    fail('must be base64', 'data')
  }
  const hasWholeSides = width >= 1 && height >= 1 && Number.isInteger(width) && Number.isInteger(height)
  if (!hasWholeSides || binary.length !== width * height * 4) {
    fail(`must hold width x height x 4 bytes, not ${binary.length}`, 'data')
  }
  return binary
}
