import { inflateSync } from 'node:zlib'
import type { Matrix } from '../../core/geometry/matrix'
import type { Size } from '../../core/geometry/units'

const CHANNELS_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4]
/** Where in the file the header's fields lie. */
const HEADER = { width: 16, height: 20, bitDepth: 24, colorType: 25 }
const ORIENTATION_TAG = 0x0112

/** How to turn an image upright, for EXIF orientations 2 to 8. */
const UPRIGHT: Record<number, [number, number, number, number]> = {
  2: [-1, 0, 0, 1],
  3: [-1, 0, 0, -1],
  4: [1, 0, 0, -1],
  5: [0, 1, 1, 0],
  6: [0, 1, -1, 0],
  7: [0, -1, -1, 0],
  8: [0, -1, 1, 0],
}

/** The size of an image once it is upright, and the matrix that draws it so. Nothing if it is already. */
export function uprightOf(orientation: number, stored: Size): (Size & { matrix: Matrix }) | undefined {
  if (!UPRIGHT[orientation]) return
  const [a, b, c, d] = UPRIGHT[orientation]
  const [width, height] = a ? [stored.width, stored.height] : [stored.height, stored.width]
  return { width, height, matrix: { a, b, c, d, e: a + c < 0 ? width : 0, f: b + d < 0 ? height : 0 } }
}

function exifOrientation(exif: Buffer): number {
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length)
  const littleEndian = exif[0] === 0x49
  try {
    const directory = view.getUint32(4, littleEndian)
    for (let entry = 0; entry < view.getUint16(directory, littleEndian); entry++) {
      const at = directory + 2 + entry * 12
      if (view.getUint16(at, littleEndian) === ORIENTATION_TAG) return view.getUint16(at + 8, littleEndian)
    }
  }
  catch {
    // Damaged EXIF data leaves the image upright, as it does in a browser.
  }
  return 1
}

/** How many bytes the pixel data must unpack to: each row, and a filter type before it. */
function expectedLength(png: Buffer): number {
  const width = png.readUInt32BE(HEADER.width)
  const bitsPerPixel = png[HEADER.bitDepth]! * (CHANNELS_BY_COLOR_TYPE[png[HEADER.colorType]!] ?? 4)
  return png.readUInt32BE(HEADER.height) * (1 + Math.ceil(width * bitsPerPixel / 8))
}

function isComplete(png: Buffer, pixelData: Buffer): boolean {
  const expected = expectedLength(png)
  // Interlacing adds some rows.
  const maxOutputLength = expected + 4 * png.readUInt32BE(HEADER.height) + 65_536
  try {
    return inflateSync(pixelData, { maxOutputLength, chunkSize: 1 << 20 }).length >= expected
  }
  catch {
    return false
  }
}

/**
 * Makes up for two ways in which Skia's decoder reads a PNG unlike a browser: it accepts corrupt pixel data, and it
 * ignores the EXIF orientation. Throws for the first, and returns the second.
 */
export function inspectPng(png: Buffer): { orientation: number } {
  const pixelData: Buffer[] = []
  let orientation = 1
  for (let at = 8; at + 8 <= png.length; at += png.readUInt32BE(at) + 12) {
    const type = png.toString('latin1', at + 4, at + 8)
    const data = png.subarray(at + 8, at + 8 + png.readUInt32BE(at))
    if (type === 'IDAT') pixelData.push(data)
    else if (type === 'eXIf' && !pixelData.length) orientation = exifOrientation(data)
  }
  if (!isComplete(png, Buffer.concat(pixelData))) throw new Error('its pixel data is corrupt')
  return { orientation }
}
