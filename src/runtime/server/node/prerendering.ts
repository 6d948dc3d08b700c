import { existsSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { warnOnce } from '../../core/warn'
import { messageOf } from '../order/refusal'
import type { Prerendering } from '../site/host'
import { useSettings } from '../site/settings'

/** Of the entries that this build has used. The build removes older ones once it is done. */
let keptBytes = 0
const madeDirs = new Set<string>()

function write(dir: string, name: string, bytes: Uint8Array): void {
  if (!madeDirs.has(dir)) mkdirSync(dir, { recursive: true })
  madeDirs.add(dir)
  writeFileSync(join(dir, name), bytes)
}

/** Synchronous, so that no page reads a file that another is writing. For such small files it is faster too. */
export const prerendering: Prerendering = {
  async addFile(name, bytes) {
    const dir = useSettings().prerenderDir!
    const isNew = !existsSync(join(dir, name))
    if (isNew) write(dir, name, bytes)
    return isNew
  },

  async recall(key) {
    const { buildCacheDir, limits } = useSettings()
    const file = join(buildCacheDir!, key)
    try {
      if (!limits.maxBuildCacheBytes || !existsSync(file)) return
      const entry = readFileSync(file)
      utimesSync(file, new Date(), new Date())
      keptBytes += entry.length
      return entry
    }
    catch {
      // It is drawn again.
    }
  },

  async keep(key, entry) {
    const { buildCacheDir, limits } = useSettings()
    if (keptBytes + entry.length > limits.maxBuildCacheBytes) return
    keptBytes += entry.length
    try {
      write(buildCacheDir!, key, entry)
    }
    catch (error) {
      warnOnce(`Pictures cannot be kept for the next build: ${messageOf(error).replace(key, '')}`)
    }
  },
}
