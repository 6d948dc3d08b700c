import type { Canvas, Image } from '@napi-rs/canvas'
import { imageMeta } from 'image-meta'
import { LRUCache } from 'lru-cache'
import type { DecodedImage } from '../../core/surface/surface'
import { inspectPng } from '../decode/png'
import { tooManyBytes } from '../order/image-file'
import type { CanvasLimits } from '../order/limits'
import type { Library } from './library'

/** Decoded images by digest: a site draws the same logo and photos on every card. */
const decoded = new LRUCache<string, DecodedImage>({ maxSize: 8_000_000, sizeCalculation: ({ width, height }) => Math.ceil(width * height) + 16_384 })

/** The matrix that turns an image upright, for EXIF orientations 2 to 8. */
const UPRIGHT: Record<number, [number, number, number, number]> = {
  2: [-1, 0, 0, 1], 3: [-1, 0, 0, -1], 4: [1, 0, 0, -1], 5: [0, 1, 1, 0], 6: [0, 1, -1, 0], 7: [0, -1, -1, 0], 8: [0, -1, 1, 0],
}

function turnUpright(library: Library, image: Image, orientation: number): Image | Canvas {
  const matrix = UPRIGHT[orientation]
  if (!matrix) return image
  const canvas = matrix[0] ? library.createCanvas(image.width, image.height) : library.createCanvas(image.height, image.width)
  const ctx = canvas.getContext('2d')
  ctx.setTransform(...matrix, canvas.width / 2, canvas.height / 2)
  ctx.drawImage(image, -image.width / 2, -image.height / 2)
  return canvas
}

export function readDataUrl(src: string): Buffer {
  const [, header = '', body = ''] = /^([^,]*),([^#]*)/.exec(src) ?? []
  const binary = Buffer.from(body).toString('latin1').replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
  return Buffer.from(binary, /;\s*base64\s*$/i.test(header) ? 'base64' : 'latin1')
}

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

export async function decodeImage(library: Library, bytes: Buffer, digest: string, limits: CanvasLimits): Promise<DecodedImage> {
  let upright = decoded.get(digest)
  if (upright) return upright
  if (bytes.length > limits.maxImageBytes) throw tooManyBytes(limits.maxImageBytes)
  const { type, pixels } = readHeader(bytes)
  if (pixels > limits.maxImagePixels) throw new Error(`it has ${pixels} pixels, more than the limit maxImagePixels of ${limits.maxImagePixels}`)
  const { orientation } = type === 'png' ? inspectPng(bytes) : { orientation: 1 }
  // Always bytes: given a string, the library would read files and URLs itself.
  const image = await library.loadImage(bytes).catch(() => Promise.reject(new Error('it cannot be decoded')))
  const source = turnUpright(library, image, orientation)
  decoded.set(digest, upright = { source: source as unknown as CanvasImageSource, width: source.width, height: source.height })
  return upright
}
