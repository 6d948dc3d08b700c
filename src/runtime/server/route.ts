import { nitro } from '#canvas/nitro'
import { warnOnce } from '../core/warn'
import { sendRefusal } from './deliver/answer'
import { respond } from './deliver/respond'
import { Lease } from './order/lease'
import { Refusal, toError } from './order/refusal'
import { ROOM } from './site/caches'
import type { Exchange } from './site/exchange'

async function answer(exchange: Exchange): Promise<unknown> {
  const lease = new Lease(ROOM.leases)
  try {
    return await respond(exchange, lease)
  }
  catch (error) {
    if (error instanceof Refusal && error.statusCode === 501) warnOnce(error.message)
    // A named drawing may throw createError().
    const isRefusal = error instanceof Refusal || (nitro.isHttpError(error) && error.statusCode < 500)
    if (isRefusal) return sendRefusal(exchange, error)
    // Nitro never answers a request whose handler throws null.
    throw toError(error)
  }
  finally {
    lease.release()
  }
}

export default nitro.defineHandler((exchange) => {
  const answering = answer(exchange)
  // A Worker drops a request's work when its client leaves, and the lease would never be given back.
  exchange.waitUntil(answering.catch(() => {}))
  return answering
})
