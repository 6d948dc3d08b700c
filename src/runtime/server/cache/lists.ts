import { LRUCache } from 'lru-cache'
import { Refusal, refuse } from '../order/refusal'
import { READS_THE_CLOCK } from '../site/caches'
import type { Exchange } from '../site/exchange'
import { capturePage, currentCapture, isNested } from '../site/nested'
import type { Capture } from '../site/nested'
import { withDeadline } from '../site/promises'
import { useSettings } from '../site/settings'
import { joinOrStart } from '../site/sharing'
import { compact, memory } from './memory'
import type { Kept } from './memory'
import { readMount, writeMount } from './mount'

const rendering = new Map<string, Promise<Capture>>()
const storing = new Map<string, Promise<void>>()
const stored = new WeakSet<Kept>()
/** Lists for which a page was rendered lately: asking again must not render it again. */
const sought = new LRUCache<string, true>({ ...READS_THE_CLOCK, max: 10_000, ttl: 60_000 })

/** Keeps a list that is too long for a URL. A write that failed is tried again with the next page. */
export function keepList(hash: string, json: string): Promise<void> {
  currentCapture()?.lists.set(hash, json)
  const kept = memory('lists').get(hash) ?? { bytes: compact(Buffer.from(json)), notes: [] }
  if (!memory('lists').has(hash)) memory('lists').set(hash, kept)
  if (stored.has(kept)) return Promise.resolve()
  return joinOrStart(storing, hash, async () => {
    if (await writeMount('list', hash, kept.bytes)) stored.add(kept)
  })
}

async function renderAgain(hash: string, page: string, exchange: Exchange): Promise<string | undefined> {
  if (!page || isNested()) return
  if (sought.has(hash + page) && !rendering.has(page)) return
  const { timeout } = useSettings().limits
  const late = (): Error =>
    new Refusal(422, `The drawing's page took longer to render than the limit timeout of ${timeout} ms`)
  const captured = joinOrStart(rendering, page, () => capturePage(page, exchange))
  const { lists } = await withDeadline(captured, timeout, late).finally(() => sought.set(hash + page, true))
  return lists.get(hash)
}

/** Finds a long list: in memory, in the storage mount, or by rendering its page again. */
export async function findList(hash: string, findPage: () => Promise<string>, exchange: Exchange): Promise<string> {
  const inMemory = (): Buffer | undefined => memory('lists').get(hash)?.bytes
  // Memory is asked twice, since another request may have found the list while storage was being read.
  const kept = inMemory() ?? await readMount('list', hash) ?? inMemory()
  return kept?.toString() ?? await renderAgain(hash, await findPage(), exchange)
    ?? refuse(404, 'The drawing is not in storage, and its page no longer draws it for a visitor without cookies')
}
