import { joinURL } from 'ufo'
import { keepList } from '../cache/lists'
import { briefly } from '../cache/mount'
import { renderOrders, toDataUrl } from '../deliver/own'
import { findDates } from '../../core/dates'
import { sha256 } from '../order/digest'
import { routeFor } from '../order/formats'
import type { Format } from '../order/formats'
import { enforce } from '../order/limits'
import type { Order } from '../order/order'
import { seal } from '../order/seal'
import { pack, writeToken } from '../order/token'
import type { Token } from '../order/token'
import type { Exchange } from '../site/exchange'
import { revisionFor, useSettings } from '../site/settings'
import type { Described } from './describe'
import { pageOf, tellOfFaults } from './faults'
import type { Look } from './variants'

export interface Located {
  url: string
  /** Unknown where the route is yet to choose. */
  format?: Format
  /** Present if it has been drawn. */
  size?: number
}

/** What the URLs of one canvas may add to gzipped HTML, with room left for their markup within 3 KB. */
const MAX_GZIPPED_BYTES = 2500
/** What each URL adds: its own signature and size, and back-references to the source in the one before. */
const COST_OF_URL = { bytes: 29, perSourceByte: 0.013 }
const MAX_QUERY_LENGTH = 1000

function maxPackedBytes(urlCount: number, maxLength: number): number {
  const byHtml = (MAX_GZIPPED_BYTES - urlCount * COST_OF_URL.bytes) / (1 + urlCount * COST_OF_URL.perSourceByte)
  // A hash and a path would be no shorter than this.
  const least = 128
  return Math.floor(Math.max(least, Math.min(byHtml, maxLength * 3 / 4)))
}

/** Drops a query's longest parameters until the rest is short. Those are tokens, and seldom decide a drawing. */
function withShortQuery(page: string): string {
  const [path = ''] = page.split('?', 1)
  const parameters = page.slice(path.length + 1).split('&').filter(Boolean)
  let room = MAX_QUERY_LENGTH
  const kept = new Set(parameters.toSorted((a, b) => a.length - b.length).filter(({ length }) => {
    room -= length + 1
    return room >= 0
  }))
  const query = parameters.filter(parameter => kept.has(parameter)).join('&').slice(0, MAX_QUERY_LENGTH)
  return query ? `${path}?${query}` : path
}

/** URLs on the route: with the source in them if it fits, else with its hash and the page that can make it again. */
export async function routeUrls(
  exchange: Exchange,
  described: Described,
  looks: Look[],
  maxLength: number,
): Promise<Located[]> {
  const { baseURL, route, secrets, limits } = useSettings()
  const { source, hasSketches } = described
  const dates = 'props' in source ? findDates(source.props) : []
  const isExtended = !!(dates.length || hasSketches || ('drawing' in source ? source.locale : source.unsized))
  const json = JSON.stringify(dates.length ? { ...source, dates } : source)
  enforce(limits, 'maxBodyBytes', Buffer.byteLength(json), 'The list\'s size in bytes')
  const revision = revisionFor(described.hasInputs)

  function urlsWith(content: Token['content']): Located[] | undefined {
    const located = looks.map(({ format, ...look }) => {
      const token = writeToken({ content, revision, ...look }, secrets[0]!, isExtended)
      return { url: `${joinURL(baseURL, routeFor(route, format))}?c=${token}`, format: look.auto ? undefined : format }
    })
    return located.every(({ url }) => url.length <= maxLength) ? located : undefined
  }

  const packed = pack(json, maxPackedBytes(looks.length, maxLength))
  const carried = packed && urlsWith({ packed })
  if (carried) return carried

  const hash = sha256(json)
  const kept = keepList(hash, json)
  exchange.waitUntil(kept)
  await briefly(kept)
  const page = withShortQuery(pageOf(exchange))
  // A query may hold a visitor's secrets, and may be what the page needs to make the list again.
  const pointer = page.includes('?') ? { hash, sealedPage: await seal(page, secrets[0]!) } : { hash, page }
  return urlsWith(pointer) ?? urlsWith({ hash, page: page.split('?', 1)[0]! }) ?? urlsWith({ hash, page: '' }) ?? []
}

export const ordersFor = ({ source }: Described, looks: Look[]): Omit<Order, 'lane'>[] =>
  looks.map(look => ({ source, ...look, strict: false }))

/** The pictures themselves, as `data:` URLs. They are private, and kept nowhere. */
export async function inlineUrls(exchange: Exchange, described: Described, looks: Look[]): Promise<Located[]> {
  const rendered = await Promise.all(renderOrders(ordersFor(described, looks), { cached: false, exchange }))
  if (import.meta.prerender) rendered.forEach(({ details }) => tellOfFaults(exchange, details.warnings))
  return rendered.map(({ bytes, details }) => ({ url: toDataUrl(bytes), format: details.format }))
}
