import type { FoundPicture } from '../cache/pictures'
import { FORMATS } from '../order/formats'
import type { Refusal } from '../order/refusal'
import type { Exchange } from '../site/exchange'
import { report } from './report'
import type { Facts } from './report'

/** All of an answer but its bytes. */
export interface Answer {
  facts: Facts
  key: string
  cacheControl: string
  /** Those of the order. The cache has the picture's. */
  notes: string[]
}

const YEAR = 365 * 24 * 60 * 60
const MAX_WARNING_LENGTH = 1000

/** Only a URL that changes with its picture may be kept without asking. */
export function cacheControlFor(isCurrent: boolean, freshFor: number): string {
  if (!isCurrent || !freshFor || import.meta.dev) return 'public, max-age=0, must-revalidate'
  return freshFor < YEAR ? `public, max-age=${freshFor}` : `public, max-age=${YEAR}, immutable`
}

const percentEncode = (text: string): string => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&')

/** A header holds printable ASCII alone. */
const toHeaderText = (text: string): string =>
  text.replace(/[^\x20-\x7E]+/g, percentEncode).slice(0, MAX_WARNING_LENGTH)

const etagOf = ({ key }: Answer): string => `"${key.slice(0, 32)}"`

export function isUnchanged(exchange: Exchange, answer: Answer): boolean {
  return exchange.method !== 'POST' && !!exchange.header('if-none-match')?.includes(etagOf(answer))
}

export function sendUnchanged(exchange: Exchange, answer: Answer): string {
  exchange.setStatus(304)
  exchange.setHeaders({ 'etag': etagOf(answer), 'cache-control': answer.cacheControl })
  return ''
}

function cachingHeaders(exchange: Exchange, answer: Answer, picture: FoundPicture): Record<string, string> {
  if (picture.warnings.length) return { 'cache-control': 'no-store' }
  if (picture.freshFor !== undefined) return { 'cache-control': cacheControlFor(true, picture.freshFor) }
  return { 'cache-control': exchange.method === 'POST' ? 'no-store' : answer.cacheControl, 'etag': etagOf(answer) }
}

export function sendPicture(exchange: Exchange, answer: Answer, picture: FoundPicture, started: number): Uint8Array {
  const { duration, bytes, cache, warnings, format } = report(answer.facts, picture, started)
  exchange.setHeaders({
    'content-type': FORMATS[format].type,
    'content-length': bytes,
    'x-content-type-options': 'nosniff',
    'server-timing': `canvas;dur=${duration.toFixed(1)}, canvas-cache;desc=${cache}, canvas-bytes;desc=${bytes}`,
    ...cachingHeaders(exchange, answer, picture),
  })
  if (warnings.length) exchange.setHeaders({ 'x-canvas-warning': toHeaderText(warnings.join('; ')) })
  return picture.bytes
}

/** As JSON, since Nuxt would show a browser its error page. */
export function sendRefusal(exchange: Exchange, { statusCode, message }: Refusal): object {
  exchange.setStatus(statusCode)
  exchange.setHeaders({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' })
  if (statusCode === 503) exchange.setHeaders({ 'retry-after': 1 })
  return { statusCode, message }
}
