import { defineEventHandler, isError } from 'h3'
import { warnOnce } from '../core/warn'
import { sendRefusal } from './deliver/answer'
import { respond } from './deliver/respond'
import { Lease } from './order/lease'
import { Refusal } from './order/refusal'

export default defineEventHandler(async (event) => {
  const lease = new Lease()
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
})
