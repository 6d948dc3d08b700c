import { createChooserWithEmoji } from '../../core/emoji/chooser'
import type { Step } from '../../core/list/steps'
import type { Catalog } from '../../core/text/catalog'
import { forEachText } from '../../core/text/needs'
import { gapsTo } from '../../core/text/gaps'
import { MAX_NOTES } from '../order/job'

/** Bounds the time that a stranger's list can take of the server's own event loop. */
const MAX_CHECKED_CHARACTERS = 20_000

/** Names the families and the characters that a list uses and no configured font has. */
export function findFontGaps(steps: readonly Step[], catalog: Catalog): string[] {
  const gaps = new Map<string, string>()
  let place = ''
  let budget = MAX_CHECKED_CHARACTERS
  const choose = createChooserWithEmoji(catalog, gapsTo((gap) => {
    if (!gaps.has(gap)) gaps.set(gap, `${place}: ${gap}`)
  }))
  forEachText(steps, (font, text, { index, type }) => {
    if (budget <= 0 || gaps.size >= MAX_NOTES) return
    place = `Instruction ${index} (${type})`
    choose(font, text.slice(0, budget))
    budget -= text.length + font.length
  })
  return [...gaps.values()].slice(0, MAX_NOTES)
}
