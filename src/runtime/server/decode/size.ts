import { imageMeta } from 'image-meta'
import type { Size } from '../../core/geometry/units'

/** An SVG states its size in its first tag. The patterns that look for that are not given a whole file. */
const SVG_START_BYTES = 4096

/** An image's own size, upright, from its header. Nothing if that cannot be read. */
export function sizeOfImage(file: Uint8Array): Size | undefined {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length)
  const svgAt = bytes.subarray(0, 1000).indexOf('<svg')
  const isText = svgAt >= 0 && /^\s*</.test(bytes.toString('utf8', 0, svgAt + 1))
  const start = isText ? bytes.subarray(svgAt, svgAt + SVG_START_BYTES) : bytes
  try {
    const { width, height, orientation = 1 } = imageMeta(start)
    const isSideways = orientation > 4
    return isSideways ? { width: height, height: width } : { width, height }
  }
  catch {
    // The caller says what is wrong.
  }
}
