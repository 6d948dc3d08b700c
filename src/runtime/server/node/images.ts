import type { Canvas, Image } from '@napi-rs/canvas'
import { LRUCache } from 'lru-cache'
import type { DecodedImage } from '../../core/surface/surface'
import { inspectImage } from '../decode/inspect'
import type { Inspected } from '../decode/inspect'
import { imageWarning, svgNote } from '../order/image-file'
import type { JobImage, Remarks } from '../order/job'
import { messageOf } from '../order/refusal'
import { useLibrary } from './library'
import type { Library } from './library'
import type { DrawingSetup } from './setup'

type Decoded = DecodedImage & Pick<Inspected, 'unsupported'>

/** Decoded images by digest: a site draws the same logo and photos on every card. */
const decoded = new LRUCache<string, Decoded>({
  maxSize: 8_000_000,
  sizeCalculation: ({ width, height }) => Math.ceil(width * height) + 16_384,
})

/** The matrix that turns an image upright, for EXIF orientations 2 to 8. */
const UPRIGHT: Record<number, [number, number, number, number]> = {
  2: [-1, 0, 0, 1],
  3: [-1, 0, 0, -1],
  4: [1, 0, 0, -1],
  5: [0, 1, 1, 0],
  6: [0, 1, -1, 0],
  7: [0, -1, -1, 0],
  8: [0, -1, 1, 0],
}

function turnUpright(library: Library, image: Image, orientation: number): Image | Canvas {
  const matrix = UPRIGHT[orientation]
  if (!matrix) return image
  const { width, height } = image
  const isSideways = matrix[0] === 0
  const canvas = isSideways ? library.createCanvas(height, width) : library.createCanvas(width, height)
  const ctx = canvas.getContext('2d')
  ctx.setTransform(...matrix, canvas.width / 2, canvas.height / 2)
  ctx.drawImage(image, -width / 2, -height / 2)
  return canvas
}

export async function decodeImage({ bytes, digest }: JobImage, setup: DrawingSetup): Promise<Decoded> {
  const known = decoded.get(digest)
  if (known) return known
  const library = useLibrary(setup)
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const { bytes: ready, orientation, unsupported } = inspectImage(file, setup.limits)
  // Always bytes: given a string, the library would read files and URLs itself.
  const loaded = await library.loadImage(ready).catch(() => Promise.reject(new Error('it cannot be decoded')))
  const source = turnUpright(library, loaded, orientation)
  const { width, height } = source
  const image = { source: source as unknown as CanvasImageSource, width, height, unsupported }
  decoded.set(digest, image)
  return image
}

/** Decodes images, by `src`. One that fails is added to `warnings`. */
export async function decodeImages(
  files: JobImage[],
  setup: DrawingSetup,
  { warnings, notes }: Remarks,
): Promise<Map<string, DecodedImage>> {
  const images = new Map<string, DecodedImage>()
  for (const file of files) {
    try {
      const image = await decodeImage(file, setup)
      images.set(file.src, image)
      if (image.unsupported.length) notes.push(svgNote(file.src, image.unsupported))
    }
    catch (error) {
      warnings.push(imageWarning(file.src, messageOf(error)))
    }
  }
  return images
}
