import { LRUCache } from 'lru-cache'
import { usePool } from '../node/host'
import type { Picture } from '../order/job'
import type { Lane } from '../order/order'
import { Overrun } from '../order/refusal'
import type { OnGone } from '../request/client'
import type { Resolved } from '../resolve/resolve'
import { compact, memory } from './memory'
import { readMount, writeMount } from './mount'

export type CacheOutcome = 'hit' | 'miss' | 'shared'

export interface FoundPicture extends Picture {
  cache: CacheOutcome
}

interface Flight {
  picture: Promise<FoundPicture>
  waiting: number
  abandon: AbortController
}

const flights = new Map<string, Flight>()
/** Drawings that were killed lately. Asking again must not cost another process. */
const killed = new LRUCache<string, Overrun>({ max: 1000, ttl: 30_000 })

export const recall = (key: string): Buffer | undefined => memory('signed').get(key) ?? memory('unsigned').get(key)

async function fetchOrDraw({ job, key, warnings }: Resolved, lane: Lane, signal: AbortSignal): Promise<FoundPicture> {
  const stored = await readMount('image', key)
  const drawn = stored ? { bytes: stored, warnings: [] } : await usePool().run(job, lane, signal)
  const bytes = compact(drawn.bytes)
  if (!warnings.length && !drawn.warnings.length) {
    memory(lane).set(key, bytes)
    if (!stored && lane === 'signed') void writeMount('image', key, bytes)
  }
  return { bytes, warnings: drawn.warnings, cache: stored ? 'hit' : 'miss' }
}

/** The picture for a job: from the cache, from an identical job in flight, or newly drawn. */
export async function getPicture(resolved: Resolved, lane: Lane, onGone?: OnGone): Promise<FoundPicture> {
  const bytes = lane === 'signed' ? memory('signed').get(resolved.key) : recall(resolved.key)
  if (bytes) return { bytes, warnings: resolved.warnings, cache: 'hit' }

  // By lane, or signed work could come to wait in the unsigned queue.
  const id = lane + resolved.key
  const refusal = killed.get(id)
  if (refusal) throw refusal
  const joined = flights.get(id)
  const abandon = joined?.abandon ?? new AbortController()
  const flight = joined ?? { abandon, waiting: 0, picture: fetchOrDraw(resolved, lane, abandon.signal) }
  const land = (): unknown => flights.get(id) === flight && flights.delete(id)
  flights.set(id, flight)
  flight.waiting++
  onGone?.(() => {
    if (--flight.waiting) return
    land()
    abandon.abort()
  })

  try {
    const picture = await flight.picture
    return { bytes: picture.bytes, warnings: [...resolved.warnings, ...picture.warnings], cache: joined ? 'shared' : picture.cache }
  }
  catch (error) {
    if (error instanceof Overrun) killed.set(id, error)
    throw error
  }
  finally {
    land()
  }
}
