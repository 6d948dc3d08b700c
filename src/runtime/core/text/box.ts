import type { Context, TextBox } from '../surface/surface'
import { ELLIPSIS, wrap } from './wrap'
import type { Wrapped } from './wrap'

export const DEFAULT_LINE_HEIGHT = 1.2
/** Up to here `lineHeight` is a multiple of the font size; above, a length. */
export const MAX_LINE_HEIGHT_FACTOR = 4
/** From the middle of a line to its baseline, in em. Fixed, since browsers disagree on font metrics. */
export const BASELINE = 0.35
/** Bounds the search for a font size, whatever size a list starts from. */
const MAX_SIZES_SEARCHED = 2 ** 16
/** The part of a box's spare height that lies above its lines. */
export const SPACE_ABOVE = { top: 0, middle: 0.5, bottom: 1 }

export interface Layout extends Wrapped {
  size: number
  lineHeight: number
}

/** All the characters that a text box may draw. */
export const charactersOf = ({ text }: { text: string }): string => `${text}-${ELLIPSIS}`

const fits = ({ complete, split }: Layout): boolean => complete && !split

/** Finds a box's lines, at the largest size that fits. `setSize` gives the context the font at a size. */
export function layOutBox(ctx: Context, box: TextBox, fullSize: number, setSize: (size: number) => void): Layout {
  const leading = box.lineHeight || DEFAULT_LINE_HEIGHT
  const lineHeightFactor = leading > MAX_LINE_HEIGHT_FACTOR ? leading / fullSize : leading

  function layOutAt(size: number): Layout {
    setSize(size)
    const lineHeight = size * lineHeightFactor
    const room = Math.min(box.maxLines || Infinity, (box.height ?? Infinity) / lineHeight + 1e-6)
    const wrapped = wrap(box.text, box.width, Math.floor(room) || 1, text => ctx.measureText(text).width)
    return { ...wrapped, complete: wrapped.complete && room >= 1, size, lineHeight }
  }

  const full = layOutAt(fullSize)
  const smallest = box.minFontSize ?? fullSize
  if (fits(full) || smallest >= fullSize) return full

  let fitting = Math.floor(smallest)
  let tooLarge = Math.min(Math.ceil(fullSize), fitting + MAX_SIZES_SEARCHED)
  while (tooLarge - fitting > 1) {
    const middle = Math.floor((fitting + tooLarge) / 2)
    if (fits(layOutAt(middle))) fitting = middle
    else tooLarge = middle
  }
  return layOutAt(Math.max(fitting, smallest, 1))
}

/** Where the lines are anchored: from 0 at the box's left edge to 1 at its right. */
export function anchorOf(align: CanvasTextAlign, direction: CanvasDirection): number {
  if (align === 'center') return 0.5
  const rightward = direction === 'rtl' ? 'start' : 'end'
  return align === 'right' || align === rightward ? 1 : 0
}

export function drawBox(ctx: Context, box: TextBox, { lines, size, lineHeight }: Layout): void {
  const textHeight = lines.length * lineHeight
  const { align = 'start', verticalAlign = 'top', height = textHeight } = box
  const x = box.x + box.width * anchorOf(align, ctx.direction)
  const top = box.y + (height - textHeight) * SPACE_ABOVE[verticalAlign]
  ctx.save()
  ctx.textAlign = align
  ctx.textBaseline = 'alphabetic'
  lines.forEach((line, index) => ctx.fillText(line, x, top + (index + 0.5) * lineHeight + size * BASELINE))
  ctx.restore()
}
