// Whether lines far below a card can be left unset. They cannot if anything that shows depends on a text's height.
import { largest } from '../../../core/flex/item'
import { INITIAL } from '../style/properties'
import type { Property, Style } from '../style/properties'
import { CORNERS, SIDES } from '../style/readers'
import type { Styled } from '../styled'

const IN_FLOW = new Set(['block', 'flow-root', 'list-item', 'inline', 'contents', '-webkit-box'])

/** These can bring into view what is laid out below it. */
const MOVING: Property[] = [
  'top', 'bottom', 'transform', 'translate', 'rotate', 'scale', 'filter', 'box-shadow', 'text-shadow', 'outline-style',
  'vertical-align', 'text-underline-offset', 'text-decoration-thickness', '-webkit-text-stroke-width',
]

/** How these are painted depends on the height of their box. */
const STRETCHING: Property[] = [
  'background-image', 'mask-image', ...CORNERS.map(corner => `border-${corner}-radius` as const),
]

const isInitial = (style: Style, name: Property): boolean =>
  style[name] === INITIAL[name] || JSON.stringify(style[name]) === JSON.stringify(INITIAL[name])

function staysInPlace(style: Style): boolean {
  const isPulledUp = [style['margin-top'], style['margin-bottom']]
    .some(margin => typeof margin === 'function' || Number(margin) < 0)
  // An inline element's edges reach out of its line.
  const hasEdges = style.display === 'inline' && (style['padding-top'] !== 0 || style['border-top-style'] !== 'none')
  return IN_FLOW.has(style.display) && ['static', 'relative'].includes(style.position) && !isPulledUp && !hasEdges
    && MOVING.every(name => isInitial(style, name))
}

const looksAlikeAtAnyHeight = (style: Style): boolean => STRETCHING.every(name => isInitial(style, name))
  && SIDES.every(side => !['dashed', 'dotted'].includes(style[`border-${side}-style`]))

/** How far an element's letters may reach above their line. Without end, unless all of it is plain flow. */
function reachOf({ style, children, marker, replacement }: Styled, isInFixedHeight: boolean): number {
  const isFixed = !['inline', 'contents'].includes(style.display)
    && (typeof style.height === 'number' || (typeof style.height === 'function' && isInFixedHeight))
  if (!staysInPlace(style) || !(isFixed || replacement || looksAlikeAtAnyHeight(style))) return Infinity
  const elements = [...children, marker].filter(child => typeof child === 'object')
  return largest([2 * style['font-size'], ...elements.map(child => reachOf(child, isFixed))])
}

/** How far below a paragraph's top its lines can matter to the picture. */
export function depthOfView(card: Styled | undefined, height: number): number {
  return height + (card ? reachOf({ ...card, style: { ...card.style, display: 'block', height } }, true) : 0)
}
