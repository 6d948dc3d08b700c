import type { Step } from '../../core/list/steps'
import type { Surface } from '../../core/surface/surface'
import { encodeFirst, encodeFor, TOLERANCE } from '../encode/encode'
import type { Encoded } from '../encode/png'
import type { Sheet } from '../encode/sheet'
import type { Job, Remarks } from '../order/job'
import { findIgnoredValues } from './ignored'
import { paint } from './paint'
import { withStillsSnapped } from './stills'
import { withRamps } from './undither'

/** One canvas, as the player and the encoders see it. */
export interface Easel {
  surface: Surface
  sheet: Sheet
}

function paintFirst(sheet: Sheet, steps: Step[], job: Job, paintSteps: (steps: Step[]) => void): Encoded {
  const ramped = withRamps(steps, job)
  paintSteps(ramped.steps)
  if (ramped.wasUsed()) {
    // The ramps have used up the tolerance, and are within it only on an opaque picture.
    const first = encodeFirst(job, sheet, 0)
    if (first.opaque) return first
    paintSteps(steps)
  }
  return encodeFirst(job, sheet, TOLERANCE)
}

/** Paints and encodes a job's steps, whatever the engine. The canvas is free for another job once this returns. */
export function paintFile(job: Job, given: Step[], easel: Easel, remarks: Remarks): Uint8Array | Promise<Uint8Array> {
  const steps = withStillsSnapped(given, job, easel.sheet)
  const surface = { ...easel.surface, colors: job.colors }
  const paintSteps = (list: Step[]): void => paint(list, surface, job, remarks)
  remarks.notes.push(...findIgnoredValues(steps, surface))
  const first = job.format === 'png' && !job.isExact ? paintFirst(easel.sheet, steps, job, paintSteps) : undefined
  if (!first) paintSteps(steps)
  return encodeFor(job, easel.sheet, first)
}
