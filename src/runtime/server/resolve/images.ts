import { LRUCache } from 'lru-cache'
import { joinURL, withoutBase } from 'ufo'
import { isAllowedHost } from '../../core/hosts'
import { readAsset } from '../node/assets'
import type { ImageFile } from '../order/image-file'
import { imageWarning } from '../order/job'
import type { JobImage } from '../order/job'
import type { Lease } from '../order/lease'
import { MEGABYTE } from '../order/limits'
import type { Lane } from '../order/order'
import { messageOf, Refusal, refuse } from '../order/refusal'
import { fetchOwn, isNested } from '../site/nested'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import { download } from './download'

const MAX_REDIRECTS = 5
const PARALLEL_LOADS = 8
/** Stands for the site itself while a `src` is resolved. Never contacted. */
const SITE = 'https://site.invalid'

const remote = new LRUCache<string, ImageFile>({ maxSize: 16 * MEGABYTE, sizeCalculation: ({ bytes }) => bytes.length + 256 })

/** The path within the site, if the URL is the site's own: by being a path, or by starting with `siteUrl` or the CDN's. */
function ownPath(url: URL): string | undefined {
  const { baseURL, cdnURL, siteUrl } = useSettings()
  const cdn = joinURL(cdnURL, '/')
  if (cdnURL && url.href.startsWith(cdn)) return url.href.slice(cdn.length - 1).replace(/#.*/, '')
  if (url.origin === SITE || (siteUrl && url.origin === new URL(siteUrl).origin)) return withoutBase(url.pathname, baseURL) + url.search
}

/** Loads one image. Redirects are followed here, so that every stop is checked as the first was. */
async function loadImage(src: string, lane: Lane, signal: AbortSignal, count: (bytes: number) => void): Promise<ImageFile> {
  const { assetDirs, imageHosts, limits } = useSettings()
  let url = new URL(src, SITE)
  let privileged = lane === 'signed' && !isNested()
  let freshFor = Infinity
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const path = ownPath(url)
    const known = path === undefined ? remote.get(url.href) : await readAsset(path.replace(/\?.*/, ''), assetDirs, limits.maxImageBytes)
    if (known) {
      count(known.bytes.length)
      return { ...known, freshFor: Math.min(freshFor, path === undefined ? Math.floor(remote.getRemainingTTL(url.href) / 1000) : Infinity) }
    }
    if (path !== undefined && !privileged) throw new Error('it is not a public asset, and only URLs that the site issued may load from its routes')
    if (path === undefined && !isAllowedHost(url, imageHosts)) throw new Error(`${url.host || url.protocol} is not in canvas.imageHosts`)
    // Another host must not be able to steer us into the site's routes.
    privileged &&= path !== undefined

    const response = await (path === undefined ? fetch(url, { redirect: 'manual', signal }) : fetchOwn(path))
    const location = response.status >= 300 && response.status < 400 && response.headers.get('location')
    if (!location) {
      const file = await download(response, limits.maxImageBytes, count)
      if (path === undefined && file.freshFor) remote.set(url.href, file, { ttl: file.freshFor * 1000 })
      return { ...file, freshFor: Math.min(freshFor, file.freshFor) }
    }
    await response.body?.cancel()
    url = new URL(location, url)
    freshFor = 0
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`)
}

export interface LoadedImages {
  images: JobImage[]
  warnings: string[]
  freshFor: number
}

/** Loads a drawing's images. One that fails becomes a warning. */
export async function loadImages(wanted: readonly string[], lane: Lane, lease?: Lease): Promise<LoadedImages> {
  const loaded: LoadedImages = { images: [], warnings: [], freshFor: Infinity }
  if (!wanted.length) return loaded

  const { timeout, maxMemory } = useSettings().limits
  const deadline = performance.now() + timeout
  const late = (): Error => new Error(`it took longer than the limit timeout of ${timeout} ms`)
  const stop = new AbortController()
  let total = 0
  const count = (bytes: number): void => {
    // The process holds the files twice over, and their pixels besides.
    if ((total += bytes) > maxMemory / 4) refuse(413, `The images together are larger than a quarter of the limit maxMemory of ${maxMemory}`)
    lease?.take(bytes)
  }
  const results = new Map<string, ImageFile | string>()
  const queue = [...wanted]
  async function drain(): Promise<void> {
    for (let src = queue.shift(); src !== undefined && !stop.signal.aborted; src = queue.shift()) {
      try {
        const left = deadline - performance.now()
        if (left <= 0) throw late()
        results.set(src, await withDeadline(loadImage(src, lane, stop.signal, count), left, late))
      }
      catch (error) {
        if (error instanceof Refusal) throw error
        results.set(src, messageOf(error))
      }
    }
  }
  await Promise.all(Array.from({ length: Math.min(PARALLEL_LOADS, wanted.length) }, drain)).finally(() => stop.abort('done'))

  for (const src of wanted) {
    const result = results.get(src)!
    if (typeof result === 'string') loaded.warnings.push(imageWarning(src, result))
    else {
      loaded.images.push({ src, bytes: result.bytes, digest: result.digest })
      loaded.freshFor = Math.min(loaded.freshFor, result.freshFor)
    }
  }
  return loaded
}
