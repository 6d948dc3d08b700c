import { joinURL, withoutBase } from 'ufo'
import { host } from '#canvas/host'
import { SITE } from '../order/site'
import { isAllowedHost } from '../../core/hosts'
import type { ImageFile } from '../order/image-file'
import { createFileCache } from '../site/caches'
import type { Caller } from '../site/caller'
import type { Exchange } from '../site/exchange'
import { currentCapture, fetchOwn, isNested, locationOf } from '../site/nested'
import { ORIGIN_MARK, siteOrigin } from '../site/origin'
import { isRoutePath } from '../site/rules'
import { useSettings } from '../site/settings'
import { download } from './download'
import type { CountBytes } from './download'

const MAX_REDIRECTS = 5

const remote = createFileCache()

const isOwnPicture = (url: URL, exchange?: Exchange): boolean =>
  isRoutePath(url.pathname) && (url.origin === ORIGIN_MARK || url.origin === siteOrigin(exchange))

/** The path within the site, if the URL is the site's own: a path, or one that starts with its origin or `cdnURL`. */
function ownPath(url: URL, { exchange }: Caller): string | undefined {
  const { baseURL, cdnURL, siteUrl } = useSettings()
  const cdn = joinURL(cdnURL, '/')
  if (cdnURL && url.href.startsWith(cdn)) return url.href.slice(cdn.length - 1).replace(/#.*/, '')
  // Without a `siteUrl`, the URL of one of the site's pictures has the origin of whichever request it was made for.
  const isOwn = url.origin === SITE || (siteUrl ? url.origin === siteOrigin() : isOwnPicture(url, exchange))
  return isOwn ? withoutBase(url.pathname, baseURL) + url.search : undefined
}

function recallRemote({ href }: URL): ImageFile | undefined {
  const file = remote.get(href)
  return file && { ...file, freshFor: Math.floor(remote.getRemainingTTL(href) / 1000) }
}

function fetchRemote(url: URL, signal: AbortSignal): Promise<Response> {
  if (isAllowedHost(url, useSettings().imageHosts)) return fetch(url, { redirect: 'manual', signal })
  throw new Error(`${url.host || url.protocol} is not in canvas.imageHosts`)
}

function fetchRoute(path: string, { exchange }: Caller, isPrivileged: boolean): Promise<Response> {
  if (isPrivileged) return fetchOwn(path, { exchange })
  throw new Error('it is not a public asset, and only signed URLs may load images from the site\'s routes')
}

/** Loads one image. Redirects are followed here, so that every stop is checked as the first was. */
export async function loadImage(
  src: string,
  caller: Caller,
  signal: AbortSignal,
  count: CountBytes,
): Promise<ImageFile> {
  let url = new URL(src, SITE)
  // A page that is rendered again for its list needs what it had. The route that it asks may ask no further.
  let isPrivileged = caller.lane === 'signed' && (!isNested() || !!currentCapture())
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    // Where a redirect leads may change at any time.
    const found = (file: ImageFile): ImageFile => redirects ? { ...file, freshFor: 0 } : file
    const path = ownPath(url, caller)
    const isRemote = path === undefined
    const known = isRemote ? recallRemote(url) : await host.readAsset(path.replace(/\?.*/, ''))
    if (known) {
      count(known.bytes.length)
      return found(known)
    }

    const response = await (isRemote ? fetchRemote(url, signal) : fetchRoute(path, caller, isPrivileged))
    const location = locationOf(response)
    if (!location) {
      const file = await download(response, useSettings().limits.maxImageBytes, count)
      if (isRemote && file.freshFor) remote.set(url.href, file, { ttl: file.freshFor * 1000 })
      return found(file)
    }
    await response.body?.cancel()
    url = new URL(location, url)
    // Another host must not be able to steer us into the site's routes.
    if (isRemote) isPrivileged = false
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`)
}
