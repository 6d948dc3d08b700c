import { LRUCache } from 'lru-cache'
import { host } from '#canvas/host'
import { joinRemarks } from '../order/job'
import type { Resolved } from '../order/job'
import type { Lane, OnGone } from '../order/order'
import { Overrun } from '../order/refusal'
import { READS_THE_CLOCK } from '../site/caches'
import { useSettings } from '../site/settings'
import { MAY_SHARE_WORK } from '../site/sharing'
import { keepForBuilds, recallFromBuilds } from './builds'
import { drawResolved } from './draw'
import type { Drawn } from './draw'
import { compact, memory } from './memory'
import type { Kept } from './memory'
import { briefly, readMount, writeMount } from './mount'

export type CacheOutcome = 'hit' | 'miss' | 'shared'

export interface FoundPicture extends Drawn {
  cache: CacheOutcome
  isFromEarlierBuild?: boolean
}

/** A picture that is being made, and how many requests wait for it. */
interface Flight {
  picture: Promise<FoundPicture>
  waiting: number
  abandon: AbortController
}

const flights = new Map<string, Flight>()
/** Drawings that were killed lately. Asking again must not cost another process. */
const killed = new LRUCache<string, Overrun>({ ...READS_THE_CLOCK, max: 1000, ttl: 30_000 })

export const recall = (key: string): Kept | undefined => memory('signed').get(key) ?? memory('unsigned').get(key)

async function store(key: string, bytes: Buffer): Promise<void> {
  const written = writeMount('image', key, bytes)
  if (host.waitUntil) host.waitUntil(written)
  else if (!useSettings().isLongLived) await briefly(written)
}

function drawAnew(resolved: Resolved, lane: Lane, signal: AbortSignal): Promise<Drawn> {
  const findStill = (still: Resolved): Promise<Drawn> =>
    getPicture(still, lane, leave => signal.addEventListener('abort', leave))
  return drawResolved(resolved, lane, { signal, findStill })
}

/** A build has the disk for a cache. A picture in memory would only add to what a large site needs. */
async function recallOrDraw(resolved: Resolved, lane: Lane, signal: AbortSignal): Promise<FoundPicture> {
  const recalled = await recallFromBuilds(resolved)
  if (recalled) return { ...recalled, cache: 'hit' }
  const drawn = await drawAnew(resolved, lane, signal)
  if (!resolved.warnings.length && !drawn.warnings.length) await keepForBuilds(resolved, drawn)
  return { ...drawn, cache: 'miss' }
}

async function fetchOrDraw(resolved: Resolved, lane: Lane, signal: AbortSignal): Promise<FoundPicture> {
  const { key, warnings } = resolved
  const stored = await readMount('image', key)
  // Where requests share no flight, another may have drawn it while storage was being read.
  const kept = memory(lane).get(key)
  if (kept) return { ...kept, warnings: [], cache: 'hit' }
  const drawn: Drawn = stored ? { bytes: stored, warnings: [], notes: [] } : await drawAnew(resolved, lane, signal)
  const bytes = compact(drawn.bytes)
  const found: FoundPicture = { ...drawn, bytes, cache: stored ? 'hit' : 'miss' }
  // The key does not cover a sketch's files.
  if (drawn.freshFor !== undefined) return found
  if (!warnings.length && !drawn.warnings.length) {
    memory(lane).set(key, { bytes, notes: drawn.notes })
    if (!stored && lane === 'signed' && !drawn.notes.length && !resolved.notes.length) await store(key, bytes)
  }
  return found
}

function startFlight(id: string, resolved: Resolved, lane: Lane): Flight {
  const abandon = new AbortController()
  const find = import.meta.prerender ? recallOrDraw : fetchOrDraw
  const flight = { abandon, waiting: 0, picture: find(resolved, lane, abandon.signal) }
  if (MAY_SHARE_WORK) flights.set(id, flight)
  return flight
}

function endFlight(id: string, flight: Flight): void {
  if (flights.get(id) === flight) flights.delete(id)
}

function leaveFlight(id: string, flight: Flight): void {
  flight.waiting--
  if (flight.waiting > 0) return
  endFlight(id, flight)
  flight.abandon.abort()
}

/** The picture for a job: from the cache, from an identical job in flight, or newly drawn. */
export async function getPicture(resolved: Resolved, lane: Lane, onGone?: OnGone): Promise<FoundPicture> {
  const kept = lane === 'signed' ? memory('signed').get(resolved.key) : recall(resolved.key)
  if (kept) return { bytes: kept.bytes, ...joinRemarks(resolved, { ...kept, warnings: [] }), cache: 'hit' }

  // By lane, or signed work could come to wait in the unsigned queue.
  const id = lane + resolved.key
  const refusal = killed.get(id)
  if (refusal) throw refusal
  const joined = flights.get(id)
  const flight = joined ?? startFlight(id, resolved, lane)
  flight.waiting++
  onGone?.(() => leaveFlight(id, flight))

  try {
    const picture = await flight.picture
    return { ...picture, ...joinRemarks(resolved, picture), cache: joined ? 'shared' : picture.cache }
  }
  catch (error) {
    if (error instanceof Overrun) killed.set(id, error)
    throw error
  }
  finally {
    endFlight(id, flight)
  }
}
