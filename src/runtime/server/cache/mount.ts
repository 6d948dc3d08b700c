import { nitro } from '#canvas/nitro'
import { warnOnce } from '../../core/warn'
import { messageOf } from '../order/refusal'
import type { Storage } from '../site/exchange'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import { readEntry, writeEntry } from './entry'
import { tidyUpAfter } from './sweep'

/** Part of the stored keys: pictures lie under `image`. */
export type Shelf = 'list' | 'image'

const PREFIX = 'nuxt-canvas:v1'
/** Past this, drawing again is the faster way. */
const READ_PATIENCE = 500
const WRITE_PATIENCE = 5000
const ANSWER_PATIENCE = 1000
/** How long storage is left alone after it failed, so that requests do not each wait for it. */
const REST = 5000
/** Would make each warning a new one. */
const HASH = /[\da-f]{64}/g

let restUntil = 0

/** Storage only ever saves work, so whatever goes wrong with it comes back as nothing. */
async function attempt<Value>(patience: number, use: (storage: Storage) => Promise<Value>): Promise<Value | undefined> {
  const name = useSettings().storage
  if (!name || Date.now() < restUntil) return
  try {
    // Without a mount, the keys would land in Nitro's unbounded memory.
    if (!nitro.useStorage().getMount(`${name}:`).base) throw new Error('there is no such mount in nitro.storage')
    const storage = nitro.useStorage(`${name}:${PREFIX}`)
    return await withDeadline(use(storage), patience, () => new Error('it does not answer'))
  }
  catch (error) {
    restUntil = Date.now() + REST
    warnOnce(`The storage "${name}" cannot be used, so pictures are drawn without it: ${messageOf(error)}`)
  }
}

export function readMount(shelf: Shelf, hash: string): Promise<Buffer | undefined> {
  return attempt(READ_PATIENCE, async storage => readEntry(await storage.getItemRaw(`${shelf}:${hash}`), Date.now()))
}

/**
 * Some stores refuse to overwrite a key, or to write it twice in a second. One that can still be read is not down.
 * Says whether another write has stored the entry.
 */
async function afterRefusal(storage: Storage, key: string, cause: unknown): Promise<boolean> {
  const stored = await storage.getItemRaw(key)
  if (readEntry(stored, Date.now())) return true
  // What is there has expired, and would stand in the way of every later write.
  if (stored) await storage.removeItem(key)
  else warnOnce(`The storage "${useSettings().storage}" refused a write: ${messageOf(cause).replace(HASH, '...')}`)
  return false
}

/** Says whether the entry is now stored. */
export async function writeMount(shelf: Shelf, hash: string, content: Uint8Array): Promise<boolean> {
  const isWritten = await attempt(WRITE_PATIENCE, async (storage) => {
    const { maxCacheAge } = useSettings().limits
    const key = `${shelf}:${hash}`
    try {
      const entry = writeEntry(content, Date.now() + maxCacheAge * 1000)
      await storage.setItemRaw(key, entry, { ttl: Math.ceil(maxCacheAge) })
    }
    catch (error) {
      return afterRefusal(storage, key, error)
    }
    tidyUpAfter(storage, key)
    return true
  })
  return !!isWritten
}

/** Holds an answer back for a write, but not for long. A serverless host may freeze the process once it has gone. */
export async function briefly(writing: Promise<unknown>): Promise<void> {
  await withDeadline(writing, ANSWER_PATIENCE, () => new Error('late')).catch(() => {})
}
