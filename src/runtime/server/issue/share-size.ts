import { warnOnce } from '../../core/warn'
import { MAX_SHARE_BYTES } from '../order/formats'
import type { Exchange } from '../site/exchange'
import { pageOf } from './faults'
import type { Look } from './variants'

const kilobytes = (bytes: number): string => `${Math.ceil(bytes / 1024)} KB`

/** For development and prerendering: says so if some networks would not show a share image of this size. */
export function warnIfTooLargeToShare(size: number, look: Look, exchange: Exchange): void {
  if (size <= MAX_SHARE_BYTES) return
  const advice = look.format === 'png' && !look.auto
    ? 'Give it format: \'auto\' or \'jpeg\'.'
    : 'Give it a smaller size or scale.'
  warnOnce(`The share image of ${pageOf(exchange)} is ${kilobytes(size)}, `
    + `and WhatsApp shows none over ${kilobytes(MAX_SHARE_BYTES)}. ${advice}`)
}
