import { warnOnce } from '../../core/warn'
import { renderOrder } from '../deliver/own'
import { formatOfBytes, MAX_SHARE_BYTES } from '../order/formats'
import type { Source } from '../order/order'
import type { Exchange } from '../site/exchange'
import { pageOf } from './urls'
import type { Look } from './variants'

const kilobytes = (bytes: number): string => `${Math.ceil(bytes / 1024)} KB`

/** For development and prerendering: draws a share image, and says so if some networks would not show it. */
export async function warnIfTooLargeToShare(source: Source, look: Look, exchange: Exchange): Promise<void> {
  const { bytes } = await renderOrder({ source, ...look, strict: false }, { cached: true, exchange })
  if (bytes.length <= MAX_SHARE_BYTES) return
  const advice = formatOfBytes(bytes) === 'png' && !look.auto
    ? 'Give it format: \'auto\' or \'jpeg\'.'
    : 'Give it a smaller size or scale.'
  warnOnce(`The share image of ${pageOf(exchange)} is ${kilobytes(bytes.length)}, `
    + `and WhatsApp shows none over ${kilobytes(MAX_SHARE_BYTES)}. ${advice}`)
}
