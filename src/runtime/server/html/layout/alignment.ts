import type { Alignment, Justification } from '../../../core/flex/item'
import type { Style } from '../style/properties'

/** `left` and `right` as the start or the end of a line. */
export function logical<Other extends string>(
  word: Other | 'left' | 'right',
  { direction }: Style,
): Other | 'start' | 'end' {
  if (word !== 'left' && word !== 'right') return word
  return (word === 'left') === (direction === 'ltr') ? 'start' : 'end'
}

/** The part of the free room that lies before what is aligned so. */
export function shareOf(alignment: Alignment | Justification | 'normal'): number {
  if (alignment === 'center' || alignment === 'space-around' || alignment === 'space-evenly') return 0.5
  return Number(alignment === 'end' || alignment === 'flex-end')
}

/** A part's bounds as seen from the other side, for text that runs from right to left. */
export function mirrored<Part extends { x: number, width: number }>(part: Part, width: number, style: Style): Part {
  return style.direction === 'rtl' ? { ...part, x: width - part.x - part.width } : part
}

export const inReadingOrder = <Side>(sides: [Side, Side], { direction }: Style): [Side, Side] =>
  direction === 'rtl' ? [sides[1], sides[0]] : sides
