import { LRUCache } from 'lru-cache'
import { host } from '#canvas/host'
import { warnOnce } from '../../core/warn'
import { joinRemarks } from '../order/job'
import type { Picture, Resolved } from '../order/job'
import type { Lane, OnGone } from '../order/order'
import { messageOf, Overrun } from '../order/refusal'
import { READS_THE_CLOCK } from '../site/caches'
import { useSettings } from '../site/settings'
import { MAY_SHARE_WORK } from '../site/sharing'
import { compact, memory } from './memory'
import type { Kept } from './memory'
import { briefly, readMount, writeMount } from './mount'

export type CacheOutcome = 'hit' | 'miss' | 'shared'

export interface FoundPicture extends Picture {
  cache: CacheOutcome
  /** For a sketch that loaded files which may change: for how many seconds they will not. */
  freshFor?: number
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

/** Has the host draw. Only the log can tell a site of a sketch that fails. */
export async function drawResolved(resolved: Resolved, lane: Lane, signal?: AbortSignal): Promise<Picture> {
  const { job, loadFile } = resolved
  if (!job.sketch) return host.draw(job, lane, signal)
  const log = (message: string): void => warnOnce(`In the sketch "${job.sketch!.name}": ${message}`)
  try {
    const picture = await host.draw(job, lane, signal, loadFile)
    for (const remark of [...picture.warnings, ...picture.notes]) log(remark)
    return picture
  }
  catch (error) {
    if (!signal?.aborted) log(messageOf(error))
    throw error
  }
}

async function fetchOrDraw(resolved: Resolved, lane: Lane, signal: AbortSignal): Promise<FoundPicture> {
  const { key, warnings, loadFile } = resolved
  const stored = await readMount('image', key)
  // Where requests share no flight, another may have drawn it while storage was being read.
  const kept = memory(lane).get(key)
  if (kept) return { ...kept, warnings: [], cache: 'hit' }
  const drawn = stored ? { bytes: stored, warnings: [], notes: [] } : await drawResolved(resolved, lane, signal)
  const bytes = compact(drawn.bytes)
  const found: FoundPicture = { ...drawn, bytes, cache: stored ? 'hit' : 'miss' }
  // The key does not cover a sketch's files.
  if (loadFile && resolved.freshFor < Infinity) return { ...found, freshFor: resolved.freshFor }
  if (!warnings.length && !drawn.warnings.length) {
    memory(lane).set(key, { bytes, notes: drawn.notes })
    if (!stored && lane === 'signed' && !drawn.notes.length && !resolved.notes.length) await store(key, bytes)
  }
  return found
}

function startFlight(id: string, resolved: Resolved, lane: Lane): Flight {
  const abandon = new AbortController()
  const flight = { abandon, waiting: 0, picture: fetchOrDraw(resolved, lane, abandon.signal) }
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
