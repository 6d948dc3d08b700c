import { DEFAULT_FONT } from '../surface/playback'
import type { Playback, TextBox, TextEngine } from '../surface/playback'
import type { Step } from '../list/compile'
import { fontSizeOf } from './fonts'
import type { ChosenFont, FontChooser } from './fonts'
import { ELLIPSIS, wrap } from './wrap'
import type { Wrapped } from './wrap'

const DEFAULT_LINE_HEIGHT = 1.2
/** Up to here `lineHeight` is a multiple of the font size; above, a length. */
const MAX_LINE_HEIGHT_FACTOR = 4
/** From the middle of a line to its baseline, in em. Fixed, since browsers disagree on font metrics. */
const BASELINE = 0.35

/** All the characters that a text box may draw. */
const boxText = (text: string): string => `${text}-${ELLIPSIS}`

export interface Layout extends Wrapped {
  size: number
  lineHeight: number
}

export interface Typesetter extends TextEngine {
  /** Finds a box's lines, and leaves the context with the font size that they need. */
  layout: (playback: Playback, box: TextBox) => Layout
}

/** `require` hears of each font before the context does, for a host that loads fonts on demand. */
export function createTextEngine(choose: FontChooser, require?: (font: ChosenFont) => void): Typesetter {
  function apply(playback: Playback, chosen: ChosenFont, size: number): void {
    const { fontStretch, fontVariantCaps } = playback.font
    const font = `${chosen.style}${size}px ${chosen.families}`
    const selected = `${font}${fontStretch}${fontVariantCaps}`
    if (playback.selected === selected) return
    playback.selected = selected
    require?.(chosen)
    // A context skips a font that it already has, and would keep the two properties below.
    if (playback.ctx.fontStretch !== 'normal' || playback.ctx.fontVariantCaps !== 'normal') playback.ctx.font = `1px ${chosen.families}`
    playback.ctx.font = font
    if (fontStretch) playback.ctx.fontStretch = fontStretch
    if (fontVariantCaps) playback.ctx.fontVariantCaps = fontVariantCaps
  }

  function layout(playback: Playback, box: TextBox): Layout {
    const chosen = choose(playback.font.font, boxText(box.text))
    const fullSize = fontSizeOf(chosen, playback)
    const leading = box.lineHeight || DEFAULT_LINE_HEIGHT
    const at = (size: number): Layout => {
      apply(playback, chosen, size)
      const lineHeight = size * (leading > MAX_LINE_HEIGHT_FACTOR ? leading / fullSize : leading)
      const room = Math.min(box.maxLines || Infinity, (box.height ?? Infinity) / lineHeight + 1e-6)
      const wrapped = wrap(box.text, box.width, Math.floor(room) || 1, text => playback.ctx.measureText(text).width)
      return { ...wrapped, complete: wrapped.complete && room >= 1, size, lineHeight }
    }
    const fits = ({ complete, split }: Layout): boolean => complete && !split
    const full = at(fullSize)
    const smallest = box.minFontSize ?? fullSize
    if (fits(full) || smallest >= fullSize) return full
    // The largest whole size that fits, by bisection.
    let low = Math.floor(smallest)
    for (let high = Math.min(Math.ceil(fullSize), low + 2 ** 16); high - low > 1;) {
      const middle = Math.floor((low + high) / 2)
      if (fits(at(middle))) low = middle
      else high = middle
    }
    return at(Math.max(low, smallest, 1))
  }

  return {
    layout,
    select(playback, text) {
      const chosen = choose(playback.font.font, text)
      apply(playback, chosen, fontSizeOf(chosen, playback))
    },
    box(playback, box) {
      const { ctx } = playback
      const { lines, size, lineHeight } = layout(playback, box)
      const { align = 'start', verticalAlign = 'top', height = lines.length * lineHeight } = box
      const atEnd = align === 'right' || align === (ctx.direction === 'rtl' ? 'start' : 'end')
      const x = box.x + box.width * (align === 'center' ? 0.5 : +atEnd)
      const top = box.y + (height - lines.length * lineHeight) * { top: 0, middle: 0.5, bottom: 1 }[verticalAlign]
      ctx.save()
      ctx.textAlign = align
      ctx.textBaseline = 'alphabetic'
      lines.forEach((line, index) => ctx.fillText(line, x, top + (index + 0.5) * lineHeight + size * BASELINE))
      ctx.restore()
    },
  }
}

/** The fonts that the steps draw with, for a host that must load them beforehand. */
export function fontsIn(steps: readonly Step[], choose: FontChooser): Set<ChosenFont> {
  const fonts = new Set<ChosenFont>()
  let { font } = DEFAULT_FONT
  let saved: string[] = []
  for (const step of steps) {
    if (step.type === 'font') font = step.values.value
    else if (step.type === 'save') saved.push(font)
    else if (step.type === 'restore') font = saved.pop() ?? font
    else if (step.type === 'reset') [font, saved] = [DEFAULT_FONT.font, []]
    else if (step.type === 'textBox') fonts.add(choose(font, boxText(step.values.text)))
    else if (step.type === 'fillText' || step.type === 'strokeText') fonts.add(choose(font, step.values.text))
  }
  return fonts
}
