import type { Lease } from '../order/lease'
import type { Lane } from '../order/order'
import type { Exchange } from './exchange'

/** Whoever some work is done for. */
export interface Caller {
  lane: Lane
  /** Pays for the memory that an unsigned request holds. */
  lease?: Lease
  /** Absent for renderCanvas(). */
  exchange?: Exchange
}
