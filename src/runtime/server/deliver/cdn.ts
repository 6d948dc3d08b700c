// A Worker runs in front of Cloudflare's cache, so it has to do for itself what any other CDN would.
import { host } from '#canvas/host'
import { warnOnce } from '../../core/warn'
import type { FoundPicture } from '../cache/pictures'
import { messageOf } from '../order/refusal'
import type { Exchange } from '../site/exchange'
import { isNested } from '../site/nested'
import { requestOrigin } from '../site/origin'
import type { Answer } from './answer'

export interface Cached {
  answer: Answer
  bytes: Uint8Array
  /** In seconds. */
  age: number
}

/** Another form of entry takes another name. */
const CACHE_NAME = 'nuxt-canvas-1'
const ANSWER_HEADER = 'x-canvas-answer'

/** The cache only ever saves work, so whatever goes wrong with it comes back as nothing. */
async function attempt<Value>(
  exchange: Exchange,
  use: (cache: Cache, url: string) => Promise<Value>,
): Promise<Value | undefined> {
  if (!host.openCache || exchange.method === 'POST' || isNested()) return
  try {
    return await use(await host.openCache(CACHE_NAME), requestOrigin(exchange) + exchange.path)
  }
  catch (error) {
    warnOnce(`The host's cache cannot be used, so pictures are drawn without it: ${messageOf(error)}`)
  }
}

export function findInCdn(exchange: Exchange): Promise<Cached | undefined> {
  return attempt(exchange, async (cache, url) => {
    const response = await cache.match(url)
    return response && {
      answer: JSON.parse(decodeURIComponent(response.headers.get(ANSWER_HEADER)!)) as Answer,
      bytes: Buffer.from(await response.arrayBuffer()),
      age: Number(response.headers.get('age')),
    }
  })
}

/** Keeps a whole picture of the site's own, for as long as its answer says that it may be. */
export function keepInCdn(exchange: Exchange, answer: Answer, { bytes, warnings, notes }: FoundPicture): void {
  if (!host.openCache || !answer.facts.signed || warnings.length || answer.cacheControl.includes('max-age=0')) return
  const headers = {
    'cache-control': answer.cacheControl,
    [ANSWER_HEADER]: encodeURIComponent(JSON.stringify({ ...answer, notes })),
  }
  exchange.waitUntil(attempt(exchange, (cache, url) => cache.put(url, new Response(bytes as BodyInit, { headers }))))
}
