import type { Playback } from '../surface/playback'
import { fontSizeOf } from './fonts'
import type { ChosenFont, FontChooser } from './fonts'
import type { FontSelector } from './typesetter'

/** Hears of each font before the context does, for a host that loads fonts on demand. */
export type BeforeUse = (font: ChosenFont) => void

export function createFontSelector(choose: FontChooser, beforeUse?: BeforeUse): FontSelector {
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

  function select(playback: Playback, text: string): string {
    const chosen = choose(playback.font.font, text)
    setFont(playback, chosen, fontSizeOf(chosen, playback))
    return chosen.spell(text, playback.ctx)
  }

  return { select, choose, setFont }
}
