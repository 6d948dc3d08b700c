import { host } from '#canvas/host'
import type { Format } from '../order/formats'
import type { Lease } from '../order/lease'
import type { Order } from '../order/order'
import { warnOfStrayProps } from '../order/props'
import { refuse } from '../order/refusal'
import { pageIn, readToken, unpack } from '../order/token'
import type { Exchange } from '../site/exchange'
import { findDrawing } from '../site/named'
import { useSettings } from '../site/settings'
import { readBody } from './body'
import { readOptions, readPlainOrder } from './plain'
import { readProps } from './props'
import { parseSource } from './source'
import { decodeText, readQuality, single } from './text'

/** One request to the route. */
export interface Incoming {
  exchange: Exchange
  query: URLSearchParams
  format: Format
  lease: Lease
}

export interface RequestedOrder extends Order {
  /** The revision in an issued URL. */
  revision?: string
}

/** Gives the JSON of a source that was too long for its URL. */
export type FindList = (hash: string, page: () => Promise<string>, exchange: Exchange) => Promise<string>

/** Parsing more than this would hold up the site's pages for over a few milliseconds. */
const LARGE_BODY = 256 * 1024
const NAMED_OPTIONS = ['drawing', 'scale', 'quality', 'theme']

export function refuseIfSignedOnly(): void {
  if (!useSettings().signedOnly) return
  refuse(403, 'This site draws only signed URLs (canvas.signedOnly), and this one has no valid signature')
}

function signalOf(exchange: Exchange): AbortSignal {
  const gone = new AbortController()
  exchange.onGone(() => gone.abort())
  return gone.signal
}

async function readIssued(
  { exchange, query, format, lease }: Incoming,
  token: string,
  findList: FindList,
): Promise<RequestedOrder> {
  const { secrets, limits } = useSettings()
  const { content, signed, ...look } = readToken(token, secrets)
  // The signature does not cover the quality, so whoever adds one is not the site.
  const quality = readQuality(single(query, 'quality'))
  const lane = signed && quality === undefined ? 'signed' : 'unsigned'
  if (lane === 'unsigned') refuseIfSignedOnly()
  if ('hash' in content && !signed) {
    refuse(403, 'The URL\'s signature is not valid. To keep such URLs working across deploys, set NUXT_CANVAS_SECRET')
  }
  const json = 'packed' in content
    ? await unpack(content.packed, limits.maxBodyBytes)
    : await findList(content.hash, () => pageIn(content, secrets), exchange)
  if (lane === 'unsigned') lease.take(json.length)
  const source = json.length > LARGE_BODY && host.readLargeSource
    ? await host.readLargeSource({ json }, lane, signalOf(exchange))
    : parseSource(json)
  return { source, ...look, format, quality, lane, strict: false }
}

async function readNamed({ query, format }: Incoming, drawing: string, text: string): Promise<Order> {
  if (text.trim()) refuse(400, 'A named drawing takes its props from the query, not from a body')
  const named = await findDrawing(drawing)
  const props = named.kinds ?? named.props
  // A prop that is named like an option is the drawing's.
  const option = (name: string): string | undefined =>
    Object.hasOwn(props, name) ? undefined : single(query, name) || undefined
  const locale = named.kinds && option('locale')
  if (import.meta.dev) {
    warnOfStrayProps(drawing, [...query.keys()].filter(key => !NAMED_OPTIONS.includes(key)), props)
  }
  const source = { drawing, props: readProps(query, props), locale }
  return { source, ...readOptions(option, format, useSettings().themes) }
}

async function readSpelledOut({ exchange, query, format }: Incoming, text: string): Promise<Order> {
  const { themes } = useSettings()
  if (exchange.method === 'POST' && !text.trim() && !query.has('instructions')) refuse(400, 'The body is empty')
  if (text.length <= LARGE_BODY || !host.readLargeRequest) return readPlainOrder(query, text, format, themes)
  return host.readLargeRequest({ query: query.toString(), text, format, themes }, signalOf(exchange))
}

async function readText({ exchange, lease }: Incoming): Promise<string> {
  if (exchange.method !== 'POST') return ''
  return decodeText(await readBody(exchange, useSettings().limits, lease), exchange.header('content-type'))
}

/** Turns a request into an order: an issued URL, a named drawing, or a list that is spelled out. */
export async function readRequest(incoming: Incoming, findList: FindList): Promise<RequestedOrder> {
  const drawing = single(incoming.query, 'drawing')
  const token = drawing === undefined ? single(incoming.query, 'c') : undefined
  if (token !== undefined) return readIssued(incoming, token, findList)
  refuseIfSignedOnly()
  const text = await readText(incoming)
  return drawing === undefined ? readSpelledOut(incoming, text) : readNamed(incoming, drawing, text)
}
