// Loaded only by pages that draw images.
import { useRuntimeConfig } from '#app/nuxt'
import { hasImageHosts, imageHosts, route } from '#build/canvas/options.mjs'
import { isAllowedHost } from '../../core/hosts'
import type { DecodedImage } from '../../core/surface/surface'
import { loadResource } from './resource'
import type { Resource } from './resource'

export { imaging } from '../../core/imaging/imaging'

const SPARE_IMAGES = 64

async function decode(url: string, crossOrigin: string | null = 'anonymous'): Promise<DecodedImage> {
  const image = new Image()
  // Without CORS, an image from another origin would make the canvas refuse toBlob().
  image.crossOrigin = crossOrigin
  image.src = url
  await image.decode()
  return { source: image, width: image.naturalWidth, height: image.naturalHeight }
}

async function fetchImage(src: string): Promise<DecodedImage> {
  if (/^\s*(?:data|blob):/i.test(src)) return decode(src)
  const { baseURL, cdnURL } = useRuntimeConfig().app
  const base = baseURL.replace(/\/$/, '')
  const inSite = (path: string): string => path.startsWith(baseURL) ? path : base + path
  // From the site's root, as on the server, and not from the page.
  const url = new URL(src, location.origin)
  if (url.origin === location.origin) return decode(inSite(url.pathname) + url.search)
  if (cdnURL && url.href.startsWith(cdnURL)) return decode(url.href)
  if (!hasImageHosts || !isAllowedHost(url, imageHosts)) throw new Error(`${url.host} is not in canvas.imageHosts`)
  return decode(url.href)
    .catch(() => decode(`${base}${route}?relay=${encodeURIComponent(url.href)}`))
    // A static site has no relay: the image is drawn, at the price of exporting.
    .catch(() => decode(url.href, null))
}

/** The images of one canvas: those that it shows, and some that it showed lately. */
export class ImageStore {
  readonly #images = new Map<string, Resource<DecodedImage>>()

  /** Starts loading those that are new. */
  load(srcs: Set<string>): Resource[] {
    const images = this.#images
    for (const src of images.keys()) {
      if (images.size > srcs.size + SPARE_IMAGES && !srcs.has(src)) images.delete(src)
    }
    return [...srcs].map((src) => {
      if (!images.has(src)) images.set(src, loadResource(fetchImage(src), `The image "${src.slice(0, 100)}"`, src))
      return images.get(src)!
    })
  }

  get(src: string): DecodedImage | undefined {
    return this.#images.get(src)?.value
  }

  forgetFailed(): void {
    for (const [src, image] of this.#images) {
      if (image.error) this.#images.delete(src)
    }
  }
}
