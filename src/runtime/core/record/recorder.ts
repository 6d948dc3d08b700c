import type { Size } from '../geometry/units'
import type { DrawInstruction } from '../list/instructions'
import { createRecordingContext } from './context'
import type { RecorderHost } from './context'
import { withRecordedPaths } from './path'
import { Recording } from './recording'
import { cannotRecord } from './values'

/** Ordinary context code. A function that it returns is run once recording has stopped, to clean up. */
export type RecordedCode = (ctx: CanvasRenderingContext2D) => unknown

/** Runs context code against a stand-in that writes down each call. */
export function record(code: RecordedCode, size: Size, host: RecorderHost): DrawInstruction[] {
  const recording = new Recording(size)
  const ctx = createRecordingContext(recording, host)
  const cleanUp = withRecordedPaths(() => code(ctx))
  if (cleanUp instanceof Promise) {
    cannotRecord('An async function', 'the list is returned at once. Await the data first')
  }
  // Taken out, so that what the clean-up draws is not part of it.
  const list = recording.list.splice(0) as DrawInstruction[]
  if (typeof cleanUp === 'function') cleanUp()
  return list
}
