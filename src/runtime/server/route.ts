import { defineEventHandler, isError } from 'h3'
import type { H3Event } from 'h3'
import { warnOnce } from '../core/warn'
import { sendRefusal } from './deliver/answer'
import { respond } from './deliver/respond'
import { Lease } from './order/lease'
import { Refusal } from './order/refusal'
import { ROOM } from './site/caches'

async function answer(event: H3Event): Promise<unknown> {
  const lease = new Lease(ROOM.leases)
  try {
    return await respond(event, lease)
  }
  catch (error) {
    if (error instanceof Refusal && error.statusCode === 501) warnOnce(error.message)
    // A named drawing may throw createError().
    if (error instanceof Refusal || (isError(error) && error.statusCode < 500)) return sendRefusal(event, error)
    throw error
  }
  finally {
    lease.release()
  }
}

export default defineEventHandler((event) => {
  const answering = answer(event)
  // A Worker drops a request's work when its client leaves, and the lease would never be given back.
  event.waitUntil?.(answering.catch(() => {}))
  return answering
})
