import type { Step } from '../list/steps'
import { DEFAULT_FONT } from '../surface/playback'
import { charactersOf, RIGHT_TO_LEFT } from './characters'
import type { ChosenFont, FontChooser } from './fonts'
import { withWholeEmoji } from './whole-emoji'

/** Calls back with each step that draws text, and the font that is set by then. */
export function forEachText(steps: readonly Step[], visit: (font: string, text: string, step: Step) => void): void {
  let { font } = DEFAULT_FONT
  let saved: string[] = []
  for (const step of steps) {
    switch (step.type) {
      case 'font':
        font = step.values.value
        break
      case 'save': case 'beginLayer':
        saved.push(font)
        break
      case 'restore': case 'endLayer':
        font = saved.pop() ?? font
        break
      case 'reset':
        font = DEFAULT_FONT.font
        saved = []
        break
      case 'textBox':
        visit(font, charactersOf(step.values), step)
        break
      case 'paragraph':
        for (const span of withWholeEmoji(step.values.spans)) visit(span.font ?? font, charactersOf(span), step)
        break
      case 'fillText': case 'strokeText':
        visit(font, step.values.text, step)
    }
  }
}

/** The fonts that the steps draw with, for a host that must load them beforehand. */
export function fontsIn(steps: readonly Step[], choose: FontChooser): Set<ChosenFont> {
  const fonts = new Set<ChosenFont>()
  forEachText(steps, (font, text) => fonts.add(choose(font, text)))
  return fonts
}

/** Whether the steps wrap text that may run from right to left, and so need `cutByDirection`. */
export function needsLevels(steps: readonly Step[]): boolean {
  let wraps = false
  let turns = steps.some(({ type, values }) => type === 'direction' && values.value === 'rtl')
  forEachText(steps, (_, text, { type }) => {
    if (type !== 'textBox' && type !== 'paragraph') return
    wraps = true
    turns ||= RIGHT_TO_LEFT.test(text)
  })
  return wraps && turns
}
