import { inflateSync } from 'node:zlib'

const CHANNELS_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4]
const ORIENTATION_TAG = 0x0112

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

/**
 * Makes up for two ways in which the library reads a PNG unlike a browser: it accepts corrupt pixel data, and it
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
  const height = png.readUInt32BE(20)
  const expected = height * (1 + Math.ceil(png.readUInt32BE(16) * png[24]! * (CHANNELS_BY_COLOR_TYPE[png[25]!] ?? 4) / 8))
  let length = 0
  try {
    // Interlacing adds some rows.
    length = inflateSync(Buffer.concat(pixelData), { maxOutputLength: expected + 4 * height + 65_536, chunkSize: 1 << 20 }).length
  }
  catch {
    // Reported below, together with data that ends early.
  }
  if (length < expected) throw new Error('its pixel data is corrupt')
  return { orientation }
}
