import { imageMeta } from 'image-meta'
import { tooManyBytes } from '../order/image-file'
import type { CanvasLimits } from '../order/limits'
import { isCutShort } from './complete'
import { inspectPng } from './png'
import { adaptSvg } from './svg'

/** The type and the number of pixels, from the header alone. */
function readHeader(bytes: Buffer): { type?: string, pixels: number } {
  try {
    const { type, width, height, images = [] } = imageMeta(bytes)
    return { type, pixels: Math.max(width * height, ...images.map(image => image.width * image.height)) }
  }
  catch {
    const start = bytes.toString('utf8', 0, 256)
    // An SVG need not state a size.
    if (/^\s*</.test(start) && bytes.includes('<svg')) return { type: 'svg', pixels: 0 }
    // An app without pages answers every path.
    if (/^\s*<!doctype html/i.test(start)) throw new Error('it is a web page, and not an image. Check its path')
    throw new Error('it is not an image in a known format')
  }
}

/** An image file that is ready for a decoder. */
export interface Inspected {
  bytes: Buffer
  type?: string
  /** The EXIF orientation that is left to apply. */
  orientation: number
  /** What of an SVG will not look as it does in a browser. */
  unsupported: string[]
}

/** Throws unless an image file may be handed to a decoder. `count` hears of its pixels before they are read. */
export function inspectImage(file: Uint8Array, limits: CanvasLimits, count?: (pixels: number) => void): Inspected {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length)
  const { maxImageBytes, maxImagePixels } = limits
  if (bytes.length > maxImageBytes) throw tooManyBytes(maxImageBytes)
  const { type, pixels } = readHeader(bytes)
  if (pixels > maxImagePixels) {
    throw new Error(`it has ${pixels} pixels, more than the limit maxImagePixels of ${maxImagePixels}`)
  }
  if (isCutShort(bytes, type)) throw new Error('its file is cut short')
  count?.(pixels)
  const plain = { bytes, type, orientation: 1, unsupported: [] }
  if (type === 'svg') return { ...plain, ...adaptSvg(bytes) }
  return type === 'png' ? { ...plain, ...inspectPng(bytes) } : plain
}
