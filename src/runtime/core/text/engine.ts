import type { Step } from '../list/steps'
import { DEFAULT_FONT } from '../surface/playback'
import type { Playback } from '../surface/playback'
import { fontSizeOf } from './fonts'
import type { ChosenFont, FontChooser } from './fonts'
import { setParagraph } from './paragraph'
import { RIGHT_TO_LEFT } from './pieces'
import { charactersOf } from './styled'
import type { Typesetter } from './typesetter'

interface Parts extends Pick<Typesetter, 'findLevels'> {
  /** Hears of each font before the context does, for a host that loads fonts on demand. */
  beforeUse?: (font: ChosenFont) => void
}

export function createTextEngine(choose: FontChooser, { beforeUse, findLevels }: Parts = {}): Typesetter {
  function setFont(playback: Playback, chosen: ChosenFont, size: number): void {
    const { ctx, font: { fontStretch, fontVariantCaps } } = playback
    const font = `${chosen.style}${size}px ${chosen.families}`
    const selected = `${font}${fontStretch}${fontVariantCaps}`
    if (playback.selected === selected) return
    playback.selected = selected
    beforeUse?.(chosen)
    // A context skips a font that it already has, and would keep the two properties below.
    if (ctx.fontStretch !== 'normal' || ctx.fontVariantCaps !== 'normal') ctx.font = `1px ${chosen.families}`
    ctx.font = font
    if (fontStretch) ctx.fontStretch = fontStretch
    if (fontVariantCaps) ctx.fontVariantCaps = fontVariantCaps
  }

  function select(playback: Playback, text: string): void {
    const chosen = choose(playback.font.font, text)
    setFont(playback, chosen, fontSizeOf(chosen, playback))
  }

  const typesetter: Typesetter = {
    select,
    choose,
    setFont,
    findLevels,
    paragraph: (playback, paragraph, measuresOnly) => setParagraph(playback, typesetter, paragraph, measuresOnly),
  }
  return typesetter
}

/** Calls back with each step that draws text, and the font that is set by then. */
export function forEachText(steps: readonly Step[], visit: (font: string, text: string, step: Step) => void): void {
  let { font } = DEFAULT_FONT
  let saved: string[] = []
  for (const step of steps) {
    switch (step.type) {
      case 'font':
        font = step.values.value
        break
      case 'save':
        saved.push(font)
        break
      case 'restore':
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
        for (const span of step.values.spans) visit(span.font ?? font, charactersOf(span), step)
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

/** Whether the steps wrap text that may run from right to left, and so need the engine's `findLevels`. */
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
