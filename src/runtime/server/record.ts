import { serverScenery } from '../core/bridge'
import type { DrawInstruction } from '../core/instructions'
import { record } from '../core/recorder'
import type { RecordedCode } from '../core/recorder'
import type { Size } from '../core/stage'

/** Turns ordinary context code into a list. */
export function recordCanvas(code: RecordedCode, { width = 300, height = 150 }: Partial<Size> = {}): DrawInstruction[] {
  return record(code, { width, height }, { measuring: serverScenery })
}
