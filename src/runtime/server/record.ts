import { serverSurface } from '../core/bridge'
import type { Size } from '../core/geometry/units'
import type { DrawInstruction } from '../core/list/instructions'
import { record } from '../core/record/recorder'
import type { RecordedCode } from '../core/record/recorder'
import { warnOnce } from '../core/warn'

/**
 * Runs synchronous Canvas 2D code, and returns its calls as an instruction list. The size defaults to 300 x 150.
 *
 * @example
 * const instructions = recordCanvas(ctx => ctx.fillRect(10, 10, 50, 50), { width: 200, height: 100 })
 */
export function recordCanvas(code: RecordedCode, { width = 300, height = 150 }: Partial<Size> = {}): DrawInstruction[] {
  return record(code, { width, height }, { measuring: serverSurface, warn: warnOnce }).list
}
