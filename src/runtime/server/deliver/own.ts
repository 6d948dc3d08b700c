import { warnOnce } from '../../core/warn'
import { drawResolved } from '../cache/draw'
import { getPicture } from '../cache/pictures'
import type { FoundPicture } from '../cache/pictures'
import { formatOfBytes, FORMATS } from '../order/formats'
import { joinRemarks } from '../order/job'
import type { Resolved } from '../order/job'
import type { Order } from '../order/order'
import { resolveOrder } from '../resolve/resolve'
import type { Exchange } from '../site/exchange'
import { factsOf, report } from './report'
import type { CanvasRenderReport } from './report'

export interface Rendered {
  bytes: Buffer
  details: CanvasRenderReport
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

/** Draws for the site itself, with no request to the route. */
export async function renderOrder(order: Omit<Order, 'lane'>, { cached, exchange }: Options): Promise<Rendered> {
  const started = performance.now()
  const resolved = await resolveOrder({ ...order, lane: 'signed' }, { exchange })
  const picture = await (cached ? getPicture(resolved, 'signed') : drawUncached(resolved))
  const details = report(factsOf(resolved.job, 'signed'), picture, started)
  if (!resolved.job.sketch) details.warnings.forEach(warnOnce)
  // A copy, so that the caller cannot change what is in the cache.
  return { bytes: Buffer.from(picture.bytes), details }
}

export const toDataUrl = (bytes: Buffer): string =>
  `data:${FORMATS[formatOfBytes(bytes)].type};base64,${bytes.toString('base64')}`
