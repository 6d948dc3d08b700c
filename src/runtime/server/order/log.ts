import { warnOnce } from '../../core/warn'
import type { Order } from './order'

/** Logs what a picture lacks, with its drawing's name if it has one. */
export function logRemarks({ source }: Pick<Order, 'source'>, remarks: string[]): void {
  const place = 'drawing' in source ? `In the drawing "${source.drawing}": ` : ''
  for (const remark of remarks) warnOnce(place + remark)
}
