import type { Canvas, Image } from '@napi-rs/canvas'
import { LRUCache } from 'lru-cache'
import { admit, leaveOut } from '../decode/images'
import type { Decoded, DecodedImages } from '../decode/images'
import { inspectImage } from '../decode/inspect'
import { uprightOf } from '../decode/png'
import type { JobImage, Remarks } from '../order/job'
import { useLibrary } from './library'
import type { Library } from './library'
import type { DrawingSetup } from './setup'

/** Decoded images by digest: a site draws the same logo and photos on every card. */
const decoded = new LRUCache<string, Decoded>({
  maxSize: 8_000_000,
  sizeCalculation: ({ width, height }) => Math.ceil(width * height) + 16_384,
})

function turnUpright(library: Library, image: Image, orientation: number): Image | Canvas {
  const upright = uprightOf(orientation, image)
  if (!upright) return image
  const canvas = library.createCanvas(upright.width, upright.height)
  const ctx = canvas.getContext('2d')
  const { a, b, c, d, e, f } = upright.matrix
  ctx.setTransform(a, b, c, d, e, f)
  ctx.drawImage(image, 0, 0)
  return canvas
}

export async function decodeImage({ bytes, digest }: JobImage, setup: DrawingSetup): Promise<Decoded> {
  const known = decoded.get(digest)
  if (known) return known
  const library = useLibrary(setup)
  const { bytes: ready, orientation, unsupported } = inspectImage(bytes, setup.limits)
  // Always bytes: given a string, the library would read files and URLs itself.
  const loaded = await library.loadImage(ready).catch(() => Promise.reject(new Error('it cannot be decoded')))
  const source = turnUpright(library, loaded, orientation)
  const { width, height } = source
  const image = { source, width, height, unsupported }
  decoded.set(digest, image)
  return image
}

/** Decodes images, by `src`. One that fails is added to `warnings`. */
export async function decodeImages(files: JobImage[], setup: DrawingSetup, remarks: Remarks): Promise<DecodedImages> {
  const images: DecodedImages = new Map()
  for (const file of files) {
    try {
      admit(file, await decodeImage(file, setup), images, remarks)
    }
    catch (error) {
      leaveOut(file, error, remarks)
    }
  }
  return images
}
