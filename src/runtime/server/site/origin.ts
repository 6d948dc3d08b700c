import type { Exchange } from './exchange'
import { useSettings } from './settings'

/** Stands for the origin in answers that Nitro caches, so that one visitor's Host header never reaches the next. */
export const ORIGIN_MARK = 'http://origin.nuxt-canvas.invalid'

/** A name or an IPv6 address, and perhaps a port. */
const HOST = /^(?:[\w.-]{1,253}|\[[\da-f:.]{2,45}\])(?::\d{1,5})?$/i

export function requestOrigin(exchange: Exchange): string {
  const host = exchange.header('host') ?? ''
  return `${exchange.isSecure ? 'https' : 'http'}://${HOST.test(host) ? host : 'localhost'}`
}

/** The origin that a card is told of. */
export function siteOrigin(exchange?: Exchange): string {
  const origin = useSettings().siteUrl || (exchange && requestOrigin(exchange))
  return origin && URL.canParse(origin) ? new URL(origin).origin : 'http://localhost'
}
