import { defineEventHandler, isError, setResponseHeader, setResponseHeaders, setResponseStatus } from 'h3'
import type { H3Event } from 'h3'
import { LRUCache } from 'lru-cache'
import { getPicture, recall } from './cache/pictures'
import type { FoundPicture } from './cache/pictures'
import { relayImage } from './deliver/relay'
import { factsOf, report } from './deliver/report'
import type { Facts } from './deliver/report'
import { formatOfPath, FORMATS } from './order/formats'
import { Lease } from './order/lease'
import { MEGABYTE } from './order/limits'
import { Refusal, refuse } from './order/refusal'
import { whenClientLeaves } from './request/client'
import { readRequest, refuseIfSignedOnly } from './request/read'
import { resolveOrder, revisionFor } from './resolve/resolve'

interface Answer extends Facts {
  key: string
  cacheControl: string
}

const YEAR = 365 * 24 * 60 * 60
const MAX_WARNING_LENGTH = 1000

/** URLs that always mean the same picture. A repeat skips unpacking, checking and hashing. */
const settled = {
  signed: new LRUCache<string, Answer>({ maxSize: 4 * MEGABYTE, sizeCalculation: (_, url) => url.length + 256 }),
  unsigned: new LRUCache<string, Answer>({ maxSize: 2 * MEGABYTE, sizeCalculation: (_, url) => url.length + 256 }),
}

/** Only a URL that changes with its picture may be kept without asking. */
function cacheControlFor(isCurrent: boolean, freshFor: number): string {
  if (!isCurrent || !freshFor || import.meta.dev) return 'public, max-age=0, must-revalidate'
  return freshFor < YEAR ? `public, max-age=${freshFor}` : `public, max-age=${YEAR}, immutable`
}

const toHeaderText = (text: string): string =>
  text.replace(/[^\x20-\x7E]+/g, run => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&')).slice(0, MAX_WARNING_LENGTH)

const etagOf = ({ key }: Answer): string => `"${key.slice(0, 32)}"`

function answerIfUnchanged(event: H3Event, answer: Answer): boolean {
  if (event.method === 'POST' || !event.node.req.headers['if-none-match']?.includes(etagOf(answer))) return false
  setResponseStatus(event, 304)
  setResponseHeaders(event, { 'etag': etagOf(answer), 'cache-control': answer.cacheControl })
  return true
}

function send(event: H3Event, { key, cacheControl, ...facts }: Answer, picture: FoundPicture, started: number): Uint8Array {
  const { duration, bytes, cache, warnings } = report(facts, picture, started)
  setResponseHeaders(event, {
    'content-type': FORMATS[facts.format].type,
    'content-length': bytes,
    'x-content-type-options': 'nosniff',
    'server-timing': `canvas;dur=${duration.toFixed(1)}, canvas-cache;desc=${cache}, canvas-bytes;desc=${bytes}`,
    ...warnings.length
      ? { 'cache-control': 'no-store', 'x-canvas-warning': toHeaderText(warnings.join('; ')) }
      : { 'cache-control': event.method === 'POST' ? 'no-store' : cacheControl, 'etag': etagOf({ key, cacheControl, ...facts }) },
  })
  return picture.bytes
}

async function respond(event: H3Event, lease: Lease): Promise<Uint8Array | string> {
  const started = performance.now()
  const { method, path: url } = event
  if (method !== 'GET' && method !== 'HEAD' && method !== 'POST') {
    setResponseHeader(event, 'allow', 'GET, HEAD, POST')
    refuse(405, `${method} is not allowed: use GET, HEAD or POST`)
  }

  const known = method === 'POST' ? undefined : settled.signed.get(url) ?? settled.unsigned.get(url)
  if (known) {
    if (answerIfUnchanged(event, known)) return ''
    const bytes = recall(known.key)
    if (bytes) return send(event, known, { bytes, warnings: [], cache: 'hit' }, started)
  }

  const [path = ''] = url.split('?', 1)
  const query = new URLSearchParams(url.slice(path.length))
  if (query.has('relay') && !query.has('drawing')) {
    refuseIfSignedOnly()
    return relayImage(event, query.get('relay')!, lease)
  }

  const request = await readRequest(event, query, formatOfPath(path), lease)
  const resolved = await resolveOrder(request, lease)
  const answer: Answer = {
    ...factsOf(resolved.job, request.lane),
    key: resolved.key,
    cacheControl: cacheControlFor(request.revision === revisionFor(resolved.hasInputs), resolved.freshFor),
  }
  if (!resolved.warnings.length && answerIfUnchanged(event, answer)) return ''
  const picture = await getPicture(resolved, request.lane, whenClientLeaves(event))
  if (method !== 'POST' && !resolved.hasInputs && !picture.warnings.length) settled[request.lane].set(url, answer)
  return send(event, answer, picture, started)
}

export default defineEventHandler(async (event) => {
  const lease = new Lease()
  try {
    return await respond(event, lease)
  }
  catch (error) {
    // Answered here, since Nuxt would show a browser its error page. A named drawing may throw createError().
    if (!(error instanceof Refusal) && !(isError(error) && error.statusCode < 500)) throw error
    setResponseStatus(event, error.statusCode)
    setResponseHeaders(event, { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff', ...error.statusCode === 503 && { 'retry-after': 1 } })
    return { statusCode: error.statusCode, message: error.message }
  }
  finally {
    lease.release()
  }
})
