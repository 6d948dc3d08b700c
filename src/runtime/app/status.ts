import type { CanvasError } from '../core/list/errors'
import type { CanvasStatus } from './types'

/** `errors` are those of the last paint, and nothing before the first. */
export function statusOf(errors: CanvasError[] | undefined): CanvasStatus {
  if (!errors) return 'pending'
  return errors.length ? 'error' : 'ready'
}
