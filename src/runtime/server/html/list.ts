// What `#canvas/html` is, in an app that has a card in HTML.
import type { HtmlOutcome, HtmlSetup, HtmlTask } from '../order/html'
import { MAX_NOTES } from '../order/job'
import { checkList } from '../resolve/check'
import { layOutHtml } from './card'

export async function listOfHtml(task: HtmlTask, setup: HtmlSetup): Promise<HtmlOutcome> {
  const laidOut = await setup.withFonts(() => layOutHtml(task, setup))
  const { imageSrcs } = laidOut
  if (!('instructions' in laidOut)) return { imageSrcs }
  const checked = await checkList(laidOut.instructions, setup, false)
  // The card's author has never seen its instructions.
  const notes = [...laidOut.notes, ...checked.notes.map(note => note.replace(/^Instruction \d+ \(\w+Text\): /, ''))]
  return { imageSrcs, checked: { ...checked, notes: notes.slice(0, MAX_NOTES) } }
}
