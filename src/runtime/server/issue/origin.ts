import { warnOnce } from '../../core/warn'
import type { Exchange } from '../site/exchange'
import { ORIGIN_MARK, requestOrigin } from '../site/origin'
import { useSettings } from '../site/settings'

/** The mark before an issued URL: as it is, as the payload escapes it, or percent-encoded within another URL. */
const MARKED = new RegExp([
  'http(?::(?:/|\\\\u002F){2}|(%3A%2F%2F))origin\\.nuxt-canvas\\.invalid',
  '(?=(?:/|\\\\u002F|%2F)[^\\s"\'<>?]{1,512}(?:\\?c=|%3Fc%3D)\\d\\.)',
].join(''), 'g')
const MAX_ORIGIN_LENGTH = 'https://'.length + 253 + ':65535'.length

/** A cached page fetches its islands and its data with none of the visitor's headers. Its own answer is filled in. */
const isForAnotherRequest = (exchange: Exchange): boolean =>
  (exchange.header('host') ?? 'localhost') === 'localhost' && !exchange.address

const isOriginHidden = (exchange: Exchange): boolean =>
  useSettings().nitroMajor === 2 && (!!exchange.context.cache || isForAnotherRequest(exchange))

/** The origin for an absolute URL, and how long it may turn out to be. It is written down, never contacted. */
export function absoluteOrigin(exchange: Exchange): { origin: string, length: number } {
  const { siteUrl } = useSettings()
  if (!siteUrl && import.meta.prerender) {
    warnOnce('A prerendered page has a share image or a picture\'s URL, but canvas.siteUrl is not set. '
      + 'It is a path, which most networks ignore.')
    return { origin: '', length: 0 }
  }
  if (!siteUrl && isOriginHidden(exchange)) return { origin: ORIGIN_MARK, length: MAX_ORIGIN_LENGTH }
  const origin = siteUrl ? new URL(siteUrl).origin : requestOrigin(exchange)
  return { origin, length: origin.length }
}

function withOrigin(text: string, exchange: Exchange): string {
  const origin = requestOrigin(exchange)
  return text.replace(MARKED, (_, isEncoded) => isEncoded ? encodeURIComponent(origin) : origin)
}

/** The cache keeps what a handler has returned, which need not be text yet. */
function cachedJsonOf(exchange: Exchange, body: unknown): string | undefined {
  const isJson = Array.isArray(body) || (!!body && Object.getPrototypeOf(body) === Object.prototype)
  return isJson && exchange.answerHeader('last-modified') ? JSON.stringify(body) : undefined
}

export function fillInOrigin(exchange: Exchange, response: { body?: unknown }): void {
  if (useSettings().siteUrl) return
  const { body } = response
  const text = typeof body === 'string' ? body : cachedJsonOf(exchange, body)
  if (!text?.includes('nuxt-canvas.invalid') || isForAnotherRequest(exchange)) return
  response.body = text === body ? withOrigin(text, exchange) : JSON.parse(withOrigin(text, exchange))
}
