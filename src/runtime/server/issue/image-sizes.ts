import { LRUCache } from 'lru-cache'
import type { Size } from '../../core/geometry/units'
import { isDataUrl } from '../order/image-file'
import { ImageLoader } from '../resolve/images'
import { READS_THE_CLOCK } from '../site/caches'
import type { Exchange } from '../site/exchange'
import { isNested } from '../site/nested'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import { isPreviewer } from './crawlers'

/** How many milliseconds a visitor's page waits for an image's size. */
const PATIENCE = 300
const ROOM = { maxSize: 256 * 1024, sizeCalculation: (_: unknown, src: string) => src.length + 64 }

/** What each image's size was when it last loaded, which stands in while its host is slow. */
const lastSizes = new LRUCache<string, Size>(ROOM)
/** The images that a page has lately given up on. The next pages do not wait for them. */
const slow = new LRUCache<string, true>({ ...READS_THE_CLOCK, ...ROOM, ttl: 30_000 })

async function loadSize(src: string, images: ImageLoader): Promise<Size | undefined> {
  const size = (await images.sizesOf([src]).catch(() => undefined))?.get(src)
  if (size && !isDataUrl(src)) lastSizes.set(src, size)
  return size
}

function sizeInTime(src: string, images: ImageLoader): Promise<Size | undefined> {
  const loading = loadSize(src, images)
  images.caller.exchange?.waitUntil(loading)
  return withDeadline(loading, PATIENCE, () => new Error('late')).catch(() => {
    slow.set(src, true)
    return lastSizes.get(src)
  })
}

/** For laying a page's images out by their own size. What is late goes on loading, for the next page. */
export async function findImageSizes(exchange: Exchange | undefined, srcs: string[]): Promise<Map<string, Size>> {
  const images = new ImageLoader({ lane: 'signed', exchange })
  const wanted = srcs.slice(0, useSettings().limits.maxImages)
  // Nobody is looking at these pages, and their pictures are kept for long.
  if (import.meta.prerender || isNested() || (exchange && isPreviewer(exchange))) {
    return images.sizesOf(wanted).catch(() => new Map())
  }

  const sizes = await Promise.all(wanted.map(src => slow.has(src) ? lastSizes.get(src) : sizeInTime(src, images)))
  return new Map(wanted.flatMap((src, index) => sizes[index] ? [[src, sizes[index]]] : []))
}
