import { serverSurface } from '../core/bridge'
import type { Size } from '../core/geometry/units'
import type { DrawInstruction } from '../core/list/instructions'
import { record } from '../core/record/recorder'
import type { RecordedCode } from '../core/record/recorder'

/** Turns ordinary context code into a list. */
export function recordCanvas(code: RecordedCode, { width = 300, height = 150 }: Partial<Size> = {}): DrawInstruction[] {
  return record(code, { width, height }, { measuring: serverSurface })
}
