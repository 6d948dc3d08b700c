import type { HtmlOutcome, HtmlTask } from '../../order/html'
import type { Job, Picture } from '../../order/job'
import { enforceSize } from '../../order/limits'
import type { LargeRequest, LargeSource, Order } from '../../order/order'
import { enforceProps } from '../../order/props'
import { readPlainOrder } from '../../request/plain'
import { parseSource } from '../../request/source'
import { checkList } from '../../resolve/check'
import { draw } from '../draw'
import { measuringSurface } from '../library'
import type { DrawingSetup } from '../setup'

export type Task = Job | HtmlTask | LargeRequest | LargeSource
export type Outcome<Of extends Task> = Of extends Job
  ? Picture
  : Of extends HtmlTask ? HtmlOutcome : Of extends LargeRequest ? Order : Order['source']

async function readRequest({ query, text, format, themes }: LargeRequest, setup: DrawingSetup): Promise<Order> {
  const { source, ...options } = readPlainOrder(new URLSearchParams(query), text, format, themes)
  const { width, height, instructions } = source
  enforceSize(setup.limits, source, options.scale)
  return { ...options, source: { width, height, checked: await checkList(instructions, setup, true) } }
}

async function readSource({ json }: LargeSource, setup: DrawingSetup): Promise<Order['source']> {
  const source = parseSource(json)
  if ('drawing' in source) {
    enforceProps(setup.limits, source.props, false)
    return source
  }
  const { instructions, ...rest } = source
  return { ...rest, checked: await checkList(instructions, setup, false) }
}

async function readHtml(task: HtmlTask, setup: DrawingSetup): Promise<HtmlOutcome> {
  const { listOfHtml } = await import('#canvas/html')
  return listOfHtml(task, { ...setup, surface: measuringSurface(setup, task), withFonts: async work => work() })
}

/** What a rendering process does. */
export async function perform(task: Task, setup: DrawingSetup): Promise<Outcome<Task>> {
  if ('html' in task) return readHtml(task, setup)
  if ('json' in task) return readSource(task, setup)
  return 'text' in task ? readRequest(task, setup) : draw(task, setup)
}
