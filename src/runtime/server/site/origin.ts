import type { Exchange } from './exchange'

/** A name or an IPv6 address, and perhaps a port. */
const HOST = /^(?:[\w.-]{1,253}|\[[\da-f:.]{2,45}\])(?::\d{1,5})?$/i

export function requestOrigin(exchange: Exchange): string {
  const host = exchange.header('host') ?? ''
  return `${exchange.isSecure ? 'https' : 'http'}://${HOST.test(host) ? host : 'localhost'}`
}
