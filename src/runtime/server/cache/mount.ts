import { useStorage } from 'nitropack/runtime'
import { messageOf } from '../order/refusal'
import { warnOnce } from '../site/log'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import { readEntry, writeEntry } from './entry'

type Storage = ReturnType<typeof useStorage>
/** Part of the stored keys: pictures lie under `image`. */
export type Shelf = 'list' | 'image'

const PREFIX = 'nuxt-canvas:v1'
/** Past this, drawing again is the faster way. */
const READ_PATIENCE = 500
const WRITE_PATIENCE = 5000
/** How long storage is left alone after it failed, so that requests do not each wait for it. */
const REST = 5000
const SWEEP_INTERVAL = 60 * 60 * 1000

let restUntil = 0
let nextSweep = 0

/** Storage only ever saves work, so whatever goes wrong with it comes back as nothing. */
async function attempt<Value>(patience: number, use: (storage: Storage) => Promise<Value>): Promise<Value | undefined> {
  const name = useSettings().storage
  if (!name || Date.now() < restUntil) return
  try {
    // Without a mount, the keys would land in Nitro's unbounded memory.
    if (!useStorage().getMount(`${name}:`).base) throw new Error('there is no such mount in nitro.storage')
    return await withDeadline(use(useStorage(`${name}:${PREFIX}`)), patience, () => new Error('it does not answer'))
  }
  catch (error) {
    restUntil = Date.now() + REST
    warnOnce(`The storage "${name}" cannot be used, so pictures are drawn without it: ${messageOf(error)}`)
  }
}

async function hasExpired(storage: Storage, key: string): Promise<boolean> {
  const { mtime } = await storage.getMeta(key)
  if (mtime) return new Date(mtime).getTime() + useSettings().limits.maxCacheAge * 1000 < Date.now()
  return !readEntry(await storage.getItemRaw(key), Date.now())
}

async function sweep(storage: Storage): Promise<void> {
  for (const key of await storage.getKeys()) {
    if (await hasExpired(storage, key)) await storage.removeItem(key)
  }
}

/** Removes expired entries now and then, for a driver that does not, such as the file system's. */
function sweepIfDue(storage: Storage): void {
  const name = useSettings().storage
  const { driver } = useStorage().getMount(`${name}:`)
  const expiresByItself = driver.flags?.ttl || /redis|upstash|kv/.test(driver.name ?? '')
  if (expiresByItself || Date.now() < nextSweep) return
  nextSweep = Date.now() + SWEEP_INTERVAL
  sweep(storage).catch((error) => {
    warnOnce(`Expired entries could not be removed from the storage "${name}": ${messageOf(error)}`)
  })
}

export function readMount(shelf: Shelf, hash: string): Promise<Buffer | undefined> {
  return attempt(READ_PATIENCE, async storage => readEntry(await storage.getItemRaw(`${shelf}:${hash}`), Date.now()))
}

export function writeMount(shelf: Shelf, hash: string, content: Uint8Array): Promise<void> {
  return attempt(WRITE_PATIENCE, async (storage) => {
    const { maxCacheAge } = useSettings().limits
    const entry = writeEntry(content, Date.now() + maxCacheAge * 1000)
    await storage.setItemRaw(`${shelf}:${hash}`, entry, { ttl: Math.ceil(maxCacheAge) })
    sweepIfDue(storage)
  })
}
