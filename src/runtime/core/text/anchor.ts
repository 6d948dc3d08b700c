/** Where a line is anchored: from 0 at its left end to 1 at its right. */
export function anchorOf(align: CanvasTextAlign, direction: CanvasDirection): number {
  if (align === 'center') return 0.5
  const rightward = direction === 'rtl' ? 'start' : 'end'
  return align === 'right' || align === rightward ? 1 : 0
}
