import { nitro } from '#canvas/nitro'
import { warnOnce } from '../../core/warn'
import { messageOf } from '../order/refusal'
import type { Storage } from '../site/exchange'
import { useSettings } from '../site/settings'
import { readEntry } from './entry'

const SWEEP_INTERVAL = 60 * 60 * 1000
const MAX_REMEMBERED = 100_000

/** When this process wrote its entries, oldest first. */
const written = new Map<string, number>()
let nextSweep = 0

const isOld = (time: number): boolean => time + useSettings().limits.maxCacheAge * 1000 < Date.now()

async function sweepAll(storage: Storage): Promise<void> {
  for (const key of await storage.getKeys()) {
    const { mtime } = await storage.getMeta(key)
    if (mtime && isOld(new Date(mtime).getTime())) await storage.removeItem(key)
  }
}

async function sweepOwn(storage: Storage): Promise<void> {
  for (const [key, time] of written) {
    if (!isOld(time)) return
    written.delete(key)
    // Another instance may have written it since.
    if (!readEntry(await storage.getItemRaw(key), Date.now())) await storage.removeItem(key)
  }
}

/** Where a driver does not tell an entry's age, as S3's does not, finding the old ones would mean downloading all. */
async function sweep(storage: Storage, sample: string): Promise<void> {
  const { mtime } = await storage.getMeta(sample)
  if (!mtime) return sweepOwn(storage)
  written.clear()
  return sweepAll(storage)
}

/** Removes expired entries now and then, for a driver that does not. A process that is soon gone leaves them. */
export function tidyUpAfter(storage: Storage, key: string): void {
  const { storage: name, isLongLived, limits } = useSettings()
  const { driver } = nitro.useStorage().getMount(`${name}:`)
  const expiresByItself = driver.flags?.ttl || /redis|upstash|kv/.test(driver.name ?? '')
  if (expiresByItself || !isLongLived) return
  written.delete(key)
  if (written.size < MAX_REMEMBERED) written.set(key, Date.now())
  if (Date.now() < nextSweep) return
  nextSweep = Date.now() + Math.min(SWEEP_INTERVAL, limits.maxCacheAge * 1000)
  sweep(storage, key).catch((error) => {
    warnOnce(`Expired entries could not be removed from the storage "${name}": ${messageOf(error)}`)
  })
}
