import { AsyncLocalStorage } from 'node:async_hooks'
import { joinURL } from 'ufo'
import { nitro } from '#canvas/nitro'
import type { CardOrder, PageOrder } from '../../core/bridge'
import type { Exchange } from './exchange'
import { useSettings } from './settings'

/** What a page asked for while the route rendered it. */
export interface Capture {
  /** Long lists, by hash. */
  lists: Map<string, string>
  orders: PageOrder[]
  /** Present if the request is for a card, and not for a page. */
  card?: CardOrder
}

const ADDRESS_HEADERS = ['x-forwarded-for', 'x-real-ip', 'cf-connecting-ip']

// Follows the work through every internal call, which a header would not. That is what rules out recursion.
const nesting = new AsyncLocalStorage<{ capture?: Capture }>()

/** Whether the route itself set off the current request. */
export const isNested = (): boolean => !!nesting.getStore()

export const currentCapture = (): Capture | undefined => nesting.getStore()?.capture

interface Nested {
  /** The request that this one is made for. */
  exchange?: Exchange
  capture?: Capture
  headers?: Record<string, string>
}

/** By these a rate limiter knows whose request it is. Without them, all of the route's would count as one visitor's. */
function addressHeadersOf(exchange: Exchange): Record<string, string> {
  const given = ADDRESS_HEADERS.flatMap(name => exchange.header(name) ? [[name, exchange.header(name)]] : [])
  return { ...exchange.address && { 'x-forwarded-for': exchange.address }, ...Object.fromEntries(given) }
}

/** Requests a path of the site in this process, with the host's bindings but no cookies and no network. */
export function fetchOwn(path: string, { exchange, capture, headers }: Nested = {}): Promise<Response> {
  const url = joinURL(useSettings().baseURL, '/') + path.replace(/^\/+/, '')
  const allHeaders = { ...exchange && addressHeadersOf(exchange), ...headers }
  return nesting.run({ capture }, () => (exchange ?? nitro).fetch(url, allHeaders))
}

export const locationOf = ({ status, headers }: Response): string | null =>
  status >= 300 && status < 400 ? headers.get('location') : null

export async function capturePage(path: string, exchange?: Exchange): Promise<Capture> {
  const capture: Capture = { lists: new Map(), orders: [] }
  await (await fetchOwn(path, { exchange, capture })).arrayBuffer()
  return capture
}
