import type { Step } from '../../core/list/steps'
import type { Surface } from '../../core/surface/surface'
import { encodeFirst, encodeFor, TOLERANCE } from '../encode/encode'
import type { Encoded } from '../encode/png'
import type { Sheet } from '../encode/sheet'
import type { Job, Remarks } from '../order/job'
import type { Backdrops } from './backdrops'
import { findIgnoredValues } from './ignored'
import { paint } from './paint'
import { withStillsSnapped } from './stills'
import { withoutRamps, withRamps } from './undither'
import type { Ramped } from './undither'

/** One canvas, as the player and the encoders see it. */
export interface Easel {
  surface: Surface
  sheet: Sheet
  /** Where there is memory to spare between pictures. */
  backdrops?: Backdrops
}

/** Returns whether a ramp is among what it painted. */
type PaintSteps = (ramped: Ramped) => boolean

function paintFirst(sheet: Sheet, steps: Step[], job: Job, paintSteps: PaintSteps): Encoded {
  if (paintSteps(withRamps(steps, job))) {
    // The ramps have used up the tolerance, and are within it only on an opaque picture.
    const first = encodeFirst(job, sheet, 0)
    if (first.opaque) return first
    paintSteps(withoutRamps(steps))
  }
  return encodeFirst(job, sheet, TOLERANCE)
}

/** Paints and encodes a job's steps, whatever the engine. The canvas is free for another job once this returns. */
export function paintFile(job: Job, given: Step[], easel: Easel, remarks: Remarks): Uint8Array | Promise<Uint8Array> {
  const steps = withStillsSnapped(given, job, easel.sheet)
  const surface = { ...easel.surface, colors: job.colors }
  const paintSteps: PaintSteps = (ramped) => {
    const shared = easel.backdrops?.share(ramped, { job, surface, remarks }) ?? ramped
    paint(shared.steps, surface, job, remarks)
    return shared.wasUsed()
  }
  remarks.notes.push(...findIgnoredValues(steps, surface))
  const first = job.format === 'png' && !job.isExact ? paintFirst(easel.sheet, steps, job, paintSteps) : undefined
  if (!first) paintSteps(withoutRamps(steps))
  return encodeFor(job, easel.sheet, first)
}
