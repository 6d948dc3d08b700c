// An element's children as layout sees them.
import type { Meter } from '../../../core/surface/surface'
import { isAbsolute } from '../style/properties'
import type { Style } from '../style/properties'
import type { Styled } from '../styled'
import { inReadingOrder } from './alignment'

/** Text has the style of the element that it is in, even if that has no box. */
export type Child = Styled | { text: string, around: Styled }

export function childrenOf(element: Styled): Child[] {
  return element.children.flatMap((child): Child[] => {
    if (typeof child === 'string') return [{ text: child, around: element }]
    return child.style.display === 'contents' ? childrenOf(child) : [child]
  })
}

export const isSpan = ({ style, replacement }: Styled): boolean =>
  style.display === 'inline' && !replacement && !isAbsolute(style)

/** Also true of an inline element with a block in it. */
export function isBlock(child: Child): boolean {
  if ('text' in child || isAbsolute(child.style)) return false
  return isSpan(child) ? childrenOf(child).some(isBlock) : !child.style.display.startsWith('inline')
}

/** Cuts children into those that stand alone, and the stretches between them. */
export function stretchesOf(children: Child[], standsAlone: (child: Child) => boolean): (Styled | Child[])[] {
  const stretches: (Styled | Child[])[] = []
  for (const child of children) {
    const last = stretches.at(-1)
    if (standsAlone(child)) stretches.push(child as Styled)
    else if (Array.isArray(last)) last.push(child)
    else stretches.push([child])
  }
  return stretches
}

/** Whether something of it applies to all within it at once, which parts of it could not share. */
const actsAsOne = (style: Style): boolean => style.position !== 'static' || style.opacity < 1 || style.filter.length > 0
  || style['mix-blend-mode'] !== 'normal' || style['mask-image'].some(image => image !== 'none')

const withoutSide = (style: Style, side: 'left' | 'right'): Style => ({
  ...style,
  [`margin-${side}`]: 0,
  [`padding-${side}`]: 0,
  [`border-${side}-style`]: 'none',
  [`border-top-${side}-radius`]: [0, 0],
  [`border-bottom-${side}-radius`]: [0, 0],
})

const withOwnStyle = ({ text, around }: Exclude<Child, Styled>): Styled =>
  ({ ...around, style: { ...around.style, display: 'contents' }, children: [text] })

/** An inline element with blocks in it becomes those blocks, and a part of itself before, between and after them. */
export function aroundBlocks(child: Child, meter: Meter): Child[] {
  if ('text' in child || !isSpan(child) || !isBlock(child)) return [child]
  if (actsAsOne(child.style)) {
    child.note?.('A block within an inline element that has a position or an effect')
    return [child]
  }
  const stretches = stretchesOf(childrenOf(child).flatMap(inner => aroundBlocks(inner, meter)), isBlock)
  meter.arrange(stretches.length)
  if (!Array.isArray(stretches[0])) stretches.unshift([])
  if (!Array.isArray(stretches.at(-1))) stretches.push([])
  const [start, end] = inReadingOrder<'left' | 'right'>(['left', 'right'], child.style)
  return stretches.map((stretch, index): Styled => {
    if (!Array.isArray(stretch)) return { ...stretch, spansAround: [child.style, ...stretch.spansAround ?? []] }
    const started = index ? withoutSide(child.style, start) : child.style
    const style = index < stretches.length - 1 ? withoutSide(started, end) : started
    const children = stretch.map((inner) => {
      if (!('text' in inner)) return inner
      return inner.around === child ? inner.text : withOwnStyle(inner)
    })
    return { ...child, style, children }
  })
}
