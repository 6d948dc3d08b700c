import { setResponseHeader } from 'h3'
import type { H3Event } from 'h3'
import { LRUCache } from 'lru-cache'
import { warnOnce } from '../../core/warn'
import { findList } from '../cache/lists'
import { getPicture, recall } from '../cache/pictures'
import { formatOfPath } from '../order/formats'
import type { Lease } from '../order/lease'
import { refuse } from '../order/refusal'
import { whenClientLeaves } from '../request/client'
import { readRequest } from '../request/read'
import type { Incoming } from '../request/read'
import { resolveOrder } from '../resolve/resolve'
import { ROOM } from '../site/caches'
import { revisionFor, useSettings } from '../site/settings'
import { cacheControlFor, isUnchanged, sendPicture, sendUnchanged } from './answer'
import type { Answer } from './answer'
import { findInCdn, keepInCdn } from './cdn'
import type { Cached } from './cdn'
import { relayImage } from './relay'
import { factsOf } from './report'

type Body = Uint8Array | string

const answersOf = (maxSize: number): LRUCache<string, Answer> =>
  new LRUCache({ maxSize, sizeCalculation: ({ notes }, url) => url.length + notes.join().length + 256 })

/** URLs that always mean the same picture. A repeat skips unpacking, checking and hashing. */
const settled = { signed: answersOf(ROOM.answers), unsigned: answersOf(ROOM.answers / 2) }

function respondIfSettled(event: H3Event, started: number): Body | undefined {
  if (event.method === 'POST') return
  const answer = settled.signed.get(event.path) ?? settled.unsigned.get(event.path)
  if (!answer) return
  if (isUnchanged(event, answer)) return sendUnchanged(event, answer)
  const kept = recall(answer.key)
  if (!kept) return
  const notes = [...answer.notes, ...kept.notes]
  return sendPicture(event, answer, { bytes: kept.bytes, warnings: [], notes, cache: 'hit' }, started)
}

function respondFromCdn(event: H3Event, { answer, bytes, age }: Cached, started: number): Body {
  if (age) setResponseHeader(event, 'age', age)
  if (isUnchanged(event, answer)) return sendUnchanged(event, answer)
  return sendPicture(event, answer, { bytes, warnings: [], notes: answer.notes, cache: 'hit' }, started)
}

async function respondAnew(incoming: Incoming, started: number): Promise<Body> {
  const { event, lease } = incoming
  const order = await readRequest(incoming, findList)
  const resolved = await resolveOrder(order, lease)
  const answer: Answer = {
    facts: factsOf(resolved.job, order.lane),
    key: resolved.key,
    notes: resolved.notes,
    cacheControl: cacheControlFor(order.revision === revisionFor(resolved.hasInputs), resolved.freshFor),
  }
  if (!resolved.warnings.length && isUnchanged(event, answer)) return sendUnchanged(event, answer)

  const picture = await getPicture(resolved, order.lane, whenClientLeaves(event))
  const isSettled = event.method !== 'POST' && !resolved.hasInputs && !picture.warnings.length
  if (isSettled) settled[order.lane].set(event.path, answer)
  // Development has the other engine, so only the log can tell a site what the edge leaves out.
  if (order.lane === 'signed' && useSettings().engine === 'wasm') picture.warnings.forEach(warnOnce)
  keepInCdn(event, answer, picture)
  return sendPicture(event, answer, picture, started)
}

/** Takes a request to the route through reading, resolving and the cache, to its answer. */
export async function respond(event: H3Event, lease: Lease): Promise<Body> {
  const started = performance.now()
  const { method, path: url } = event
  if (method !== 'GET' && method !== 'HEAD' && method !== 'POST') {
    setResponseHeader(event, 'allow', 'GET, HEAD, POST')
    refuse(405, `${method} is not allowed: use GET, HEAD or POST`)
  }
  const known = respondIfSettled(event, started)
  if (known !== undefined) return known

  const [path = ''] = url.split('?', 1)
  const query = new URLSearchParams(url.slice(path.length))
  if (query.has('relay') && !query.has('drawing')) return relayImage(event, query.get('relay')!, lease)
  const cached = query.has('c') && await findInCdn(event)
  if (cached) return respondFromCdn(event, cached, started)
  return respondAnew({ event, query, format: formatOfPath(path), lease }, started)
}
