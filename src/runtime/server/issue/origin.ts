import { getRequestProtocol } from 'h3'
import type { H3Event } from 'h3'
import { warnOnce } from '../../core/warn'
import { useSettings } from '../site/settings'
import { workerUrlOf } from '../site/url'

/** Stands for the origin in HTML that Nitro caches, so that one visitor's Host header never reaches the next. */
const ORIGIN_MARK = 'http://origin.nuxt-canvas.invalid'
/** The mark at the start of an attribute, or of a string in the payload, where an island keeps its tags. */
const MARKED = /"http:(?:\/|\\u002F){2}origin\.nuxt-canvas\.invalid/g
const MAX_ORIGIN_LENGTH = 'https://'.length + 253 + ':65535'.length
/** A name or an IPv6 address, and perhaps a port. */
const HOST = /^(?:[\w.-]{1,253}|\[[\da-f:.]{2,45}\])(?::\d{1,5})?$/i

function requestOrigin(event: H3Event): string {
  const host = event.node.req.headers.host ?? ''
  const protocol = workerUrlOf(event)?.protocol === 'https:' ? 'https' : getRequestProtocol(event)
  return `${protocol}://${HOST.test(host) ? host : 'localhost'}`
}

/** A cached page fetches its islands with none of the visitor's headers. */
const isIslandOfCachedPage = (event: H3Event): boolean =>
  event.path.includes('/__nuxt_island/') && (event.node.req.headers.host ?? 'localhost') === 'localhost'

const isOriginHidden = (event: H3Event): boolean =>
  useSettings().nitroMajor === 2 && (!!event.context.cache || isIslandOfCachedPage(event))

/** The origin for a share image's URL, and how long it may turn out to be. It is written down, never contacted. */
export function shareOrigin(event: H3Event): { origin: string, length: number } {
  const { siteUrl } = useSettings()
  if (!siteUrl && import.meta.prerender) {
    warnOnce('A prerendered page has a share image, but canvas.siteUrl is not set. '
      + 'og:image is a path, which most networks ignore.')
    return { origin: '', length: 0 }
  }
  if (!siteUrl && isOriginHidden(event)) return { origin: ORIGIN_MARK, length: MAX_ORIGIN_LENGTH }
  const origin = siteUrl ? new URL(siteUrl).origin : requestOrigin(event)
  return { origin, length: origin.length }
}

export function fillInOrigin(event: H3Event, response: { body?: unknown }): void {
  const { body } = response
  if (typeof body !== 'string' || !body.includes('nuxt-canvas.invalid') || isIslandOfCachedPage(event)) return
  response.body = body.replace(MARKED, `"${requestOrigin(event)}`)
}
