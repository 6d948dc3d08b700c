import type { Job, LoadFile, Remarks } from '../../order/job'
import type { Library } from '../library'
import type { DrawingSetup } from '../setup'
import type { Clock } from './clock'

/** The window of a sketch. happy-dom implements the standard's interfaces under types of its own. */
export type SketchWindow = Window & typeof globalThis

/** All that belongs to one picture of a sketch. */
export interface Run {
  job: Job
  setup: DrawingSetup
  library: Library
  window: SketchWindow
  clock: Clock
  remarks: Remarks
  loadFile: LoadFile
  /** The fonts that the sketch has loaded itself: their private names, by their own in lower case. */
  ownFonts: Map<string, string>
  /** A kind of context, such as `webgl`, that the sketch asked for and the server does not have. */
  wantedContext?: string
  /** Run when the picture is done. */
  cleanUps: (() => unknown)[]
}

const runs = new WeakMap<object, Run>()

export function startRun(run: Run): void {
  runs.set(run.window.document, run)
}

/** The DOM's classes are shared between windows, so what is added to them finds its run by the document. */
export const runOf = (element: Element): Run => runs.get(element.ownerDocument)!
