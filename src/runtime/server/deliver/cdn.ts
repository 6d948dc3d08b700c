// A Worker runs in front of Cloudflare's cache, so it has to do for itself what any other CDN would.
import { getRequestURL } from 'h3'
import type { H3Event } from 'h3'
import { host } from '#canvas/host'
import { warnOnce } from '../../core/warn'
import type { FoundPicture } from '../cache/pictures'
import { messageOf } from '../order/refusal'
import { isNested } from '../site/nested'
import { workerUrlOf } from '../site/url'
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
  event: H3Event,
  use: (cache: Cache, url: string) => Promise<Value>,
): Promise<Value | undefined> {
  if (!host.openCache || event.method === 'POST' || isNested()) return
  try {
    return await use(await host.openCache(CACHE_NAME), (workerUrlOf(event) ?? getRequestURL(event)).href)
  }
  catch (error) {
    warnOnce(`The host's cache cannot be used, so pictures are drawn without it: ${messageOf(error)}`)
  }
}

export function findInCdn(event: H3Event): Promise<Cached | undefined> {
  return attempt(event, async (cache, url) => {
    const response = await cache.match(url)
    return response && {
      answer: JSON.parse(decodeURIComponent(response.headers.get(ANSWER_HEADER)!)) as Answer,
      bytes: Buffer.from(await response.arrayBuffer()),
      age: Number(response.headers.get('age')),
    }
  })
}

/** Keeps a whole picture of the site's own, for as long as its answer says that it may be. */
export function keepInCdn(event: H3Event, answer: Answer, { bytes, warnings, notes }: FoundPicture): void {
  if (!host.openCache || !answer.facts.signed || warnings.length || answer.cacheControl.includes('max-age=0')) return
  const headers = {
    'cache-control': answer.cacheControl,
    [ANSWER_HEADER]: encodeURIComponent(JSON.stringify({ ...answer, notes })),
  }
  event.waitUntil(attempt(event, (cache, url) => cache.put(url, new Response(bytes as BodyInit, { headers }))))
}
