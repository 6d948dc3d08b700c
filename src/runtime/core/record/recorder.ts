import type { Size } from '../geometry/units'
import type { DrawInstruction } from '../list/instructions'
import { PATHS } from '../table/paths'
import { createRecordingContext } from './context'
import type { RecorderHost } from './context'
import { NextFrame, withGlobals } from './later'
import { RecordedPath } from './path'
import { Recording } from './recording'
import { cannotRecord } from './values'

/** Ordinary context code. A function that it returns is run once recording has stopped, to clean up. */
export type RecordedCode = (ctx: CanvasRenderingContext2D) => unknown

export interface Recorded {
  list: DrawInstruction[]
  /** Why the list is not what the code would have drawn on a real canvas. */
  fault?: string
}

const PAINTS = /^(?:fill|stroke)(?:Rect|Text)?$|^drawImage$|^putImageData$/
const FRAMES_TRIED = 3
const ADVICE = 'A recording takes synchronous drawing alone: for a library, use a sketch (defineCanvasSketch).'

const LATE = `recordCanvas: the code goes on drawing after it has returned. ${ADVICE}`

/** Whether an instruction adds to the picture or to a path, and does not only clear up. */
function draws(instruction: object): boolean {
  const { type } = instruction as DrawInstruction
  return PAINTS.test(type) || (type in PATHS && !['clearRect', 'beginPath', 'closePath'].includes(type))
}

const paints = (list: object[]): boolean => list.some(instruction => PAINTS.test((instruction as DrawInstruction).type))

const toKnown = (list: object[]): Set<string> => new Set(list.map(instruction => JSON.stringify(instruction)))

const drawsMore = (late: object[], known: Set<string>): boolean =>
  late.some(instruction => !known.has(JSON.stringify(instruction)) && draws(instruction))

/** Runs the frames that the code asked for. One that only paints the same again is harmless. */
function drawsLater(frames: NextFrame, recording: Recording, list: object[]): boolean {
  let hasRepainted = false
  for (let frame = 0; frame < FRAMES_TRIED; frame++) {
    try {
      frames.run()
    }
    catch {
      return true
    }
    const late = recording.list.splice(0)
    if (!paints(late)) continue
    // A second repaint is an animation, which has had no time to move.
    if (hasRepainted || drawsMore(late, toKnown(list)) || late.length > list.length) return true
    hasRepainted = true
  }
  return false
}

function recordWith(
  code: RecordedCode,
  recording: Recording,
  ctx: CanvasRenderingContext2D,
  frames: NextFrame,
): Recorded {
  let cleanUp: unknown
  try {
    cleanUp = code(ctx)
  }
  catch (error) {
    // Code with a loop of its own is a library's, which has missed something that a real canvas has.
    if (!frames.wasUsed) throw error
    return { list: recording.list.splice(0) as DrawInstruction[], fault: `recordCanvas: ${error}. ${ADVICE}` }
  }
  if (cleanUp instanceof Promise) {
    cannotRecord('An async function', 'the list is returned at once. Await the data first')
  }
  // Taken out, so that what is drawn from here on is not part of it.
  const list = recording.list.splice(0) as DrawInstruction[]
  const gaveUp = recording.wasSized && !paints(list)
  const isLate = drawsLater(frames, recording, list)
  if (typeof cleanUp === 'function') cleanUp()
  if (isLate) return { list, fault: LATE }
  return gaveUp ? { list, fault: `recordCanvas: the code sized its canvas, but drew nothing. ${ADVICE}` } : { list }
}

/** For code that has timers of its own, which it took before the recording began. */
function watchAfterwards(recording: Recording, { list, fault }: Recorded, host: RecorderHost): void {
  let known: Set<string> | undefined
  let isTold = !!fault
  recording.onWrite = () => {
    const late = recording.list.splice(0)
    if (isTold) return
    known ??= toKnown(list)
    isTold = drawsMore(late, known)
    if (!isTold) return
    host.warn(LATE)
    host.onLate?.(LATE)
  }
}

/** Runs context code against a stand-in that writes down each call. */
export function record(code: RecordedCode, size: Size, host: RecorderHost): Recorded {
  const recording = new Recording(size)
  const ctx = createRecordingContext(recording, host)
  const frames = new NextFrame()
  try {
    // Chart.js makes paths of its own.
    const globals = { Path2D: RecordedPath, ...frames.globals }
    const recorded = withGlobals(globals, () => recordWith(code, recording, ctx, frames))
    if (recorded.fault) host.warn(recorded.fault)
    else if (!paints(recorded.list)) host.warn(`recordCanvas: the code drew nothing. ${ADVICE}`)
    // On a server, the timers of a failed recording could only throw.
    if (!recorded.fault || host.canvas) frames.release()
    watchAfterwards(recording, recorded, host)
    return recorded
  }
  finally {
    frames.isOver = true
  }
}
