import type { Themes } from '../../../core/themes'
import type { Format } from '../../order/formats'
import type { DrawingSetup, Job, Picture } from '../../order/job'
import { enforceSize } from '../../order/limits'
import type { Order } from '../../order/order'
import { readPlainOrder } from '../../request/plain'
import { checkList } from '../../resolve/check'
import { draw } from '../draw'

/** A request whose body is too large to parse on the server's own event loop. */
export interface LargeRequest {
  query: string
  text: string
  format: Format
  themes: Themes
}

export type Task = Job | LargeRequest
export type Outcome<Of extends Task> = Of extends Job ? Picture : Order

function read({ query, text, format, themes }: LargeRequest, { limits }: DrawingSetup): Order {
  const { source: { instructions, ...size }, ...options } = readPlainOrder(new URLSearchParams(query), text, format, themes)
  enforceSize(limits, size, options.scale)
  return { ...options, source: { ...size, checked: checkList(instructions, limits, true) } }
}

/** What a rendering process does. */
export const perform = async <Of extends Task>(task: Of, setup: DrawingSetup): Promise<Outcome<Of>> =>
  ('text' in task ? read(task, setup) : await draw(task, setup)) as Outcome<Of>
