import { drawResolved } from '../cache/draw'
import { getPicture } from '../cache/pictures'
import type { FoundPicture } from '../cache/pictures'
import { formatOfBytes, FORMATS } from '../order/formats'
import { joinRemarks } from '../order/job'
import type { Resolved } from '../order/job'
import { logRemarks } from '../order/log'
import type { Order } from '../order/order'
import { resolveOrders } from '../resolve/resolve'
import type { Exchange } from '../site/exchange'
import { factsOf, report } from './report'
import type { CanvasRenderReport } from './report'

export interface Rendered {
  bytes: Buffer
  details: CanvasRenderReport
  isFromEarlierBuild: boolean
}

interface Options {
  /** Without it, nothing of the picture is kept. */
  cached: boolean
  /** The page that the picture is for. */
  exchange?: Exchange
}

async function drawUncached(resolved: Resolved): Promise<FoundPicture> {
  const picture = await drawResolved(resolved, 'signed')
  return { bytes: picture.bytes, ...joinRemarks(resolved, picture), cache: 'miss' }
}

/** Draws pictures of one source for the site itself, with no request to the route. */
export function renderOrders(orders: Omit<Order, 'lane'>[], { cached, exchange }: Options): Promise<Rendered>[] {
  const started = performance.now()
  const signed = orders.map((order): Order => ({ ...order, lane: 'signed' }))
  return resolveOrders(signed, { exchange }).map(async (resolving, index) => {
    const resolved = await resolving
    const picture = await (cached ? getPicture(resolved, 'signed') : drawUncached(resolved))
    const details = report(factsOf(resolved.job, 'signed'), picture, started)
    // A sketch's have been logged with its name, and a prerendered picture's will be with its page.
    const isLoggedElsewhere = resolved.job.sketch || (import.meta.prerender && exchange)
    if (!isLoggedElsewhere) logRemarks(orders[index]!, details.warnings)
    // A copy, so that the caller cannot change what is in the cache.
    return { bytes: Buffer.from(picture.bytes), details, isFromEarlierBuild: !!picture.isFromEarlierBuild }
  })
}

export const renderOrder = (order: Omit<Order, 'lane'>, options: Options): Promise<Rendered> =>
  renderOrders([order], options)[0]!

export const toDataUrl = (bytes: Buffer): string =>
  `data:${FORMATS[formatOfBytes(bytes)].type};base64,${bytes.toString('base64')}`
