import type { Size } from '../../core/geometry/units'
import type { CheckedList } from '../resolve/check'
import type { Format } from './formats'

/** Signed work is the site's own: it goes first, and has a cache and privileges of its own. */
export type Lane = 'signed' | 'unsigned'

/** What to draw. As JSON, this is what an issued URL holds or points to, so its shape is a stored format. */
export type Source
  = | (Size & { instructions: unknown })
    | (Partial<Size> & { drawing: string, props: object })

export interface Order {
  source: Source | (Size & { checked: CheckedList })
  scale: number
  format: Format
  quality?: number
  theme?: string
  lane: Lane
  /** Whether an invalid instruction refuses the order, rather than being skipped. */
  strict: boolean
}
