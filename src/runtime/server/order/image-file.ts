import { LRUCache } from 'lru-cache'
import { MEGABYTE } from './limits'
import { quote } from './refusal'

export const IMAGE_EXTENSION = /\.(?:png|jpe?g|webp|avif|gif|svg|bmp|ico)$/i

export interface ImageFile {
  bytes: Buffer
  digest: string
  /** For how many seconds it may be used without asking again. */
  freshFor: number
}

export const isDataUrl = (src: string): boolean => /^\s*data:/i.test(src)

export const tooManyBytes = (maxImageBytes: number): Error =>
  new Error(`it is larger than the limit maxImageBytes of ${maxImageBytes}`)

export const imageWarning = (src: string, cause: string): string =>
  `The image ${quote(src, isDataUrl(src) ? 48 : 200)} was not drawn: ${cause}`

/** A cache of at most 16 MB of image files. */
export function createFileCache(): LRUCache<string, ImageFile> {
  return new LRUCache({ maxSize: 16 * MEGABYTE, sizeCalculation: ({ bytes }) => bytes.length + 256 })
}
