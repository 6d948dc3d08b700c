import { imageMeta } from 'image-meta'
import { tooManyBytes } from '../order/image-file'
import type { CanvasLimits } from '../order/limits'
import { inspectPng } from './png'

/** The type and the number of pixels, from the header alone. */
function readHeader(bytes: Buffer): { type?: string, pixels: number } {
  try {
    const { type, width, height, images = [] } = imageMeta(bytes)
    return { type, pixels: Math.max(width * height, ...images.map(image => image.width * image.height)) }
  }
  catch {
    // An SVG need not state a size.
    if (/^\s*</.test(bytes.toString('utf8', 0, 256)) && bytes.includes('<svg')) return { type: 'svg', pixels: 0 }
    throw new Error('it is not an image in a known format')
  }
}

/** Throws unless an image file may be handed to a decoder. Returns the EXIF orientation that is left to apply. */
export function inspectImage(bytes: Buffer, { maxImageBytes, maxImagePixels }: CanvasLimits): { orientation: number } {
  if (bytes.length > maxImageBytes) throw tooManyBytes(maxImageBytes)
  const { type, pixels } = readHeader(bytes)
  if (pixels > maxImagePixels) {
    throw new Error(`it has ${pixels} pixels, more than the limit maxImagePixels of ${maxImagePixels}`)
  }
  return type === 'png' ? inspectPng(bytes) : { orientation: 1 }
}
