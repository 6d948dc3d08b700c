import { imageMeta } from 'image-meta'
import type { Size } from '../../core/geometry/units'
import { readDataUrl } from '../decode/data-url'
import { isDataUrl } from '../order/image-file'
import { currentCapture } from '../site/nested'
import { useSettings } from '../site/settings'
import { loadImages } from './images'

function sizeOf(bytes: Uint8Array): Size | undefined {
  try {
    const { width, height, orientation = 1 } = imageMeta(bytes)
    const isSideways = orientation > 4
    return isSideways ? { width: height, height: width } : { width, height }
  }
  catch {
    // Drawing it will say what is wrong.
  }
}

/** For laying out images by their own size. */
export async function findImageSizes(srcs: string[]): Promise<Map<string, Size>> {
  const wanted = srcs.slice(0, useSettings().limits.maxImages)
  const { images } = await loadImages(wanted.filter(src => !isDataUrl(src)), currentCapture()?.lane ?? 'signed')
    .catch(() => ({ images: [] }))
  const files = [...images, ...wanted.filter(isDataUrl).map(src => ({ src, bytes: readDataUrl(src) }))]
  return new Map(files.flatMap(({ src, bytes }) => {
    const size = sizeOf(bytes)
    return size ? [[src, size]] : []
  }))
}
