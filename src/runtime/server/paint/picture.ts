import type { Size } from '../../core/geometry/units'
import type { Step } from '../../core/list/steps'
import type { Surface } from '../../core/surface/surface'
import { encodeFor, encodePng, TOLERANCE } from '../encode/encode'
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

function paintPng(sheet: Sheet, steps: Step[], size: Size, paintSteps: (steps: Step[]) => void): Encoded {
  const ramped = withRamps(steps, size)
  paintSteps(ramped.steps)
  if (ramped.wasUsed()) {
    // The ramps have used up the tolerance, and are within it only on an opaque picture.
    const png = encodePng(sheet, 0)
    if (png.opaque) return png
    paintSteps(steps)
  }
  return encodePng(sheet, TOLERANCE)
}

/** Paints and encodes a job's steps, whatever the engine. The canvas is free for another job once this returns. */
export function paintFile(job: Job, given: Step[], easel: Easel, remarks: Remarks): Uint8Array | Promise<Uint8Array> {
  const steps = withStillsSnapped(given, job, easel.sheet)
  const surface = { ...easel.surface, colors: job.colors }
  const paintSteps = (list: Step[]): void => paint(list, surface, job, remarks)
  remarks.notes.push(...findIgnoredValues(steps, surface))
  const png = job.format === 'png' && !job.isExact ? paintPng(easel.sheet, steps, job, paintSteps) : undefined
  if (!png) paintSteps(steps)
  return encodeFor(job, easel.sheet, png)
}
