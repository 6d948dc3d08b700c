import { play } from '../../core/list/play'
import type { Step } from '../../core/list/steps'
import type { Surface } from '../../core/surface/surface'
import { MAX_NOTES } from '../order/job'
import type { Job, Remarks } from '../order/job'
import { Refusal, refuse } from '../order/refusal'
import { withUndashedFills } from './dashes'

/** Plays a job's steps. What goes wrong is added to `remarks`, or refuses a strict job. */
export function paint(steps: Step[], surface: Surface, job: Job, { warnings, notes }: Remarks): void {
  play(withUndashedFills(steps), surface, (error) => {
    if (error.cause instanceof Refusal) throw error.cause
    // An error that names no field is the host's fault, such as a font file that has gone.
    if (!error.field) warnings.push(error.message)
    else if (job.strict) refuse(400, error.message)
    else if (notes.length < MAX_NOTES) notes.push(error.message)
  })
}
