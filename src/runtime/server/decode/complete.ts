// Skia draws as much of a file as there is, and says nothing of the rest.

const START_OF_SCAN = 0xDA
const END_OF_IMAGE = Buffer.from([0xFF, 0xD9])

/** The segments before the first scan are stepped over, since a thumbnail among them has an end of its own. */
function isWholeJpeg(bytes: Buffer): boolean {
  let at = 2
  while (at + 4 <= bytes.length && bytes[at + 1] !== START_OF_SCAN) {
    const isPadding = bytes[at] !== 0xFF || bytes[at + 1] === 0xFF
    at += isPadding ? 1 : 2 + bytes.readUInt16BE(at + 2)
  }
  return bytes.includes(END_OF_IMAGE, at)
}

/** Up to the end of its first frame, which is all that is drawn. */
function isWholeGif(bytes: Buffer): boolean {
  const paletteBytes = (flags = 0): number => flags & 0x80 ? 6 << (flags & 7) : 0
  let at = 13 + paletteBytes(bytes[10])
  while (at < bytes.length) {
    const isFrame = bytes[at] === 0x2C
    at += isFrame ? 11 + paletteBytes(bytes[at + 9]) : 2
    // Blocks, each after its length, up to an empty one.
    while (bytes[at]) at += bytes[at]! + 1
    if (isFrame) return at < bytes.length
    at++
  }
  return false
}

const CHECKS: Record<string, (bytes: Buffer) => boolean> = {
  jpg: isWholeJpeg,
  gif: isWholeGif,
  webp: bytes => bytes.length >= bytes.readUInt32LE(4) + 8,
  bmp: bytes => bytes.length >= bytes.readUInt32LE(2),
}

/** Whether a file of a type ends before its pixels do. PNG has a check of its own, and the other decoders refuse. */
export const isCutShort = (bytes: Buffer, type = ''): boolean => CHECKS[type]?.(bytes) === false
