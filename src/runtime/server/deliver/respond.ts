import { LRUCache } from 'lru-cache'
import { findList } from '../cache/lists'
import { getPicture, recall } from '../cache/pictures'
import type { FoundPicture } from '../cache/pictures'
import { formatOfPath } from '../order/formats'
import type { Resolved } from '../order/job'
import type { Lease } from '../order/lease'
import { logRemarks } from '../order/log'
import { refuse } from '../order/refusal'
import { readRequest } from '../request/read'
import type { Incoming } from '../request/read'
import { resolveOrder } from '../resolve/resolve'
import { ROOM } from '../site/caches'
import type { Exchange } from '../site/exchange'
import { requestOrigin } from '../site/origin'
import { revisionFor, useSettings } from '../site/settings'
import { cacheControlFor, isUnchanged, sendPicture, sendUnchanged } from './answer'
import type { Answer } from './answer'
import { findInCdn, keepInCdn } from './cdn'
import type { Cached } from './cdn'
import { relayImage } from './relay'
import { factsOf } from './report'

type Body = Uint8Array | string

/** Seconds for which a picture is kept that lacks a font or has an instruction ignored: it is not what was meant. */
const NOTED_AGE = 3600

const answersOf = (maxSize: number): LRUCache<string, Answer> =>
  new LRUCache({ maxSize, sizeCalculation: ({ notes }, url) => url.length + notes.join().length + 256 })

/** URLs that always mean the same picture. A repeat skips unpacking, checking and hashing. */
const settled = { signed: answersOf(ROOM.answers), unsigned: answersOf(ROOM.answers / 2) }

/** A card may show the origin that it was asked for under. */
const urlOf = (exchange: Exchange): string =>
  useSettings().siteUrl ? exchange.path : requestOrigin(exchange) + exchange.path

/** Whether a URL means this picture for as long as the server runs. */
function isSettled({ hasInputs, freshFor, job, stills }: Resolved, picture: FoundPicture, isCurrent: boolean): boolean {
  if (picture.warnings.length || (picture.freshFor ?? freshFor) < Infinity) return false
  // A public file can be replaced, which only an issued URL has promised not to notice.
  return !hasInputs || (!import.meta.dev && (isCurrent || !(job.images.length || job.sketch || stills.size)))
}

function respondIfSettled(exchange: Exchange, started: number): Body | undefined {
  if (exchange.method === 'POST') return
  const url = urlOf(exchange)
  const answer = settled.signed.get(url) ?? settled.unsigned.get(url)
  if (!answer) return
  if (isUnchanged(exchange, answer)) return sendUnchanged(exchange, answer)
  const kept = recall(answer.key)
  if (!kept) return
  const notes = [...answer.notes, ...kept.notes]
  return sendPicture(exchange, answer, { bytes: kept.bytes, warnings: [], notes, cache: 'hit' }, started)
}

function respondFromCdn(exchange: Exchange, { answer, bytes, age }: Cached, started: number): Body {
  if (age) exchange.setHeaders({ age: age })
  if (isUnchanged(exchange, answer)) return sendUnchanged(exchange, answer)
  return sendPicture(exchange, answer, { bytes, warnings: [], notes: answer.notes, cache: 'hit' }, started)
}

async function respondAnew(incoming: Incoming, started: number): Promise<Body> {
  const { exchange, lease } = incoming
  const order = await readRequest(incoming, findList)
  const resolved = await resolveOrder(order, { lease, exchange })
  const isCurrent = order.revision === revisionFor(resolved.hasInputs)
  const cacheControlWith = (notes: string[]): string =>
    cacheControlFor(isCurrent, Math.min(resolved.freshFor, notes.length ? NOTED_AGE : Infinity))
  const answer: Answer = {
    facts: factsOf(resolved.job, order.lane),
    key: resolved.key,
    notes: resolved.notes,
    cacheControl: cacheControlWith(resolved.notes),
  }
  if (!resolved.warnings.length && isUnchanged(exchange, answer)) return sendUnchanged(exchange, answer)

  const picture = await getPicture(resolved, order.lane, leave => exchange.onGone(leave))
  answer.cacheControl = cacheControlWith(picture.notes)
  const isKept = exchange.method !== 'POST' && isSettled(resolved, picture, isCurrent)
  if (isKept) settled[order.lane].set(urlOf(exchange), answer)
  // Nobody reads the headers that a crawler gets. A sketch's have been logged with its name.
  if ((order.lane === 'signed' || import.meta.dev) && !resolved.job.sketch) logRemarks(order, picture.warnings)
  keepInCdn(exchange, answer, picture)
  return sendPicture(exchange, answer, picture, started)
}

/** Takes a request to the route through reading, resolving and the cache, to its answer. */
export async function respond(exchange: Exchange, lease: Lease): Promise<Body> {
  const started = performance.now()
  const { method, path: url } = exchange
  if (method !== 'GET' && method !== 'HEAD' && method !== 'POST') {
    exchange.setHeaders({ allow: 'GET, HEAD, POST' })
    refuse(405, `${method} is not allowed: use GET, HEAD or POST`)
  }
  const known = respondIfSettled(exchange, started)
  if (known !== undefined) return known

  const [path = ''] = url.split('?', 1)
  const query = new URLSearchParams(url.slice(path.length))
  if (query.has('relay') && !query.has('drawing')) return relayImage(exchange, query.get('relay')!, lease)
  const cached = query.has('c') && await findInCdn(exchange)
  if (cached) return respondFromCdn(exchange, cached, started)
  return respondAnew({ exchange, query, format: formatOfPath(path), lease }, started)
}
