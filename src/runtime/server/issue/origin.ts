import { warnOnce } from '../../core/warn'
import type { Exchange } from '../site/exchange'
import { requestOrigin } from '../site/origin'
import { useSettings } from '../site/settings'

/** Stands for the origin in HTML that Nitro caches, so that one visitor's Host header never reaches the next. */
const ORIGIN_MARK = 'http://origin.nuxt-canvas.invalid'
/** The mark at the start of an attribute, or of a string in the payload, where an island keeps its tags. */
const MARKED = /"http:(?:\/|\\u002F){2}origin\.nuxt-canvas\.invalid/g
const MAX_ORIGIN_LENGTH = 'https://'.length + 253 + ':65535'.length

/** A cached page fetches its islands with none of the visitor's headers. */
const isIslandOfCachedPage = (exchange: Exchange): boolean =>
  exchange.path.includes('/__nuxt_island/') && (exchange.header('host') ?? 'localhost') === 'localhost'

const isOriginHidden = (exchange: Exchange): boolean =>
  useSettings().nitroMajor === 2 && (!!exchange.context.cache || isIslandOfCachedPage(exchange))

/** The origin for a share image's URL, and how long it may turn out to be. It is written down, never contacted. */
export function shareOrigin(exchange: Exchange): { origin: string, length: number } {
  const { siteUrl } = useSettings()
  if (!siteUrl && import.meta.prerender) {
    warnOnce('A prerendered page has a share image, but canvas.siteUrl is not set. '
      + 'og:image is a path, which most networks ignore.')
    return { origin: '', length: 0 }
  }
  if (!siteUrl && isOriginHidden(exchange)) return { origin: ORIGIN_MARK, length: MAX_ORIGIN_LENGTH }
  const origin = siteUrl ? new URL(siteUrl).origin : requestOrigin(exchange)
  return { origin, length: origin.length }
}

export function fillInOrigin(exchange: Exchange, response: { body?: unknown }): void {
  const { body } = response
  if (typeof body !== 'string' || !body.includes('nuxt-canvas.invalid') || isIslandOfCachedPage(exchange)) return
  response.body = body.replace(MARKED, `"${requestOrigin(exchange)}`)
}
