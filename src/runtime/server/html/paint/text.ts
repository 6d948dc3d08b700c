import type { DrawInstruction } from '../../../core/list/instructions'
import { BLACK } from '../css/colors'
import type { Color } from '../css/colors'
import type { TextPart } from '../layout/box'
import { colorIn } from '../style/properties'
import type { Style } from '../style/properties'
import { strokeDashed } from './borders'
import { extentOfText } from './ink'
import type { ListWriter } from './list'
import { blurring } from './shadows'

/** From the baseline down to a line's top. */
function offsetOf(line: string, { font }: TextPart, style: Style, thickness: number): number {
  const given = style['text-underline-offset']
  if (line === 'underline') return given === 'auto' ? Math.max(1, Math.ceil(thickness / 2)) : Math.round(given)
  return line === 'overline' ? -font.ascent - Math.floor(thickness) : -font.ascent / 3 - thickness / 2
}

function paintDecorations(list: ListWriter, part: TextPart, isOverText: boolean, tint?: Color): void {
  const { x, width, baseline } = part
  for (const style of part.decorations) {
    const { 'text-decoration-thickness': given, 'text-decoration-style': lineStyle } = style
    const thickness = Math.max(1, given === 'auto' ? style['font-size'] / 10 : Math.round(given))
    const height = Math.floor(thickness)
    const color = tint ?? colorIn(style, style['text-decoration-color'])
    for (const line of style['text-decoration-line'].filter(line => (line === 'line-through') === isOverText)) {
      const y = Math.round(baseline + offsetOf(line, part, style, thickness))
      if (lineStyle === 'dashed' || lineStyle === 'dotted') {
        strokeDashed(list, `M${x} ${y + height / 2}h${width}`, width, { width: height, style: lineStyle, color }, false)
        continue
      }
      list.fill({ x, y, width, height, radii: [] }, color)
      if (lineStyle === 'double') list.fill({ x, y: y + height + 1, width, height, radii: [] }, color)
    }
  }
}

/** `tint` takes the place of all its colours. */
function paintLetters(list: ListWriter, part: TextPart, tint?: Color): void {
  const { text, style, font, x, baseline, isRtl, stretch } = part
  const fill = tint ?? colorIn(style, style['-webkit-text-fill-color'])
  const { 'letter-spacing': letterSpacing, '-webkit-text-stroke-width': strokeWidth } = style
  const wordSpacing = style['word-spacing'] + stretch
  const settings: DrawInstruction[] = []
  if (letterSpacing) settings.push({ type: 'letterSpacing', value: `${letterSpacing}px` })
  if (wordSpacing) settings.push({ type: 'wordSpacing', value: `${wordSpacing}px` })
  if (isRtl) settings.push({ type: 'direction', value: 'rtl' }, { type: 'textAlign', value: 'left' })
  const paint = (): void => {
    list.add(...settings, { type: 'font', value: font.css })
    if (fill.alpha) list.add({ type: 'fillStyle', value: fill.css }, { type: 'fillText', text, x, y: baseline })
    if (!(strokeWidth > 0)) return
    const { css } = tint ?? colorIn(style, style['-webkit-text-stroke-color'])
    list.add(
      { type: 'strokeStyle', value: css },
      { type: 'lineWidth', value: strokeWidth },
      { type: 'strokeText', text, x, y: baseline },
    )
  }
  paintDecorations(list, part, false, tint)
  if (text.trim() && settings.length) list.saving(paint)
  else if (text.trim()) paint()
  paintDecorations(list, part, true, tint)
}

/** Nothing if it does not show. A browser puts a baseline on a whole pixel. */
function placed(list: ListWriter, part: TextPart): TextPart | undefined {
  const isShown = part.text && part.font.size > 0 && part.style.visibility === 'visible'
    && list.canShow(extentOfText(part))
  return isShown ? { ...part, baseline: Math.round(part.baseline) } : undefined
}

export function paintText(list: ListWriter, given: TextPart): void {
  const part = placed(list, given)
  if (!part) return
  for (const shadow of part.style['text-shadow'].toReversed()) {
    const moved = { ...part, x: part.x + shadow.x, baseline: part.baseline + shadow.y }
    blurring(list, shadow, ink => paintLetters(list, moved, ink))
  }
  paintLetters(list, part)
}

/** For a background that is clipped to it. */
export function paintTextMask(list: ListWriter, given: TextPart): void {
  const part = placed(list, given)
  if (part) paintLetters(list, part, BLACK)
}
