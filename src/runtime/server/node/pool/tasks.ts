import type { Job, Picture } from '../../order/job'
import { enforceSize } from '../../order/limits'
import type { LargeRequest, Order } from '../../order/order'
import { readPlainOrder } from '../../request/plain'
import { checkList } from '../../resolve/check'
import { draw } from '../draw'
import type { DrawingSetup } from '../setup'

export type Task = Job | LargeRequest
export type Outcome<Of extends Task> = Of extends Job ? Picture : Order

function read({ query, text, format, themes }: LargeRequest, setup: DrawingSetup): Order {
  const { source, ...options } = readPlainOrder(new URLSearchParams(query), text, format, themes)
  const { width, height, instructions } = source
  enforceSize(setup.limits, source, options.scale)
  return { ...options, source: { width, height, checked: checkList(instructions, setup, true) } }
}

/** What a rendering process does. */
export async function perform(task: Task, setup: DrawingSetup): Promise<Outcome<Task>> {
  return 'text' in task ? read(task, setup) : draw(task, setup)
}
