// A list item's bullet or number, as an element of its own.
import { inheritFrom } from '../style/properties'
import type { Style } from '../style/properties'
import type { Styled } from '../styled'

const BULLETS = { disc: '•', circle: '◦', square: '▪' }

function textOf(type: Exclude<Style['list-style-type'], 'none'>, number: number): string {
  if (typeof type === 'object') return type.text
  return type === 'decimal' ? `${number}. ` : `${BULLETS[type]}  `
}

/** Takes no room, so that its text sticks out before the line's start. */
const OUTSIDE: Partial<Style> = { 'display': 'inline-flex', 'width': 0, 'justify-content': 'flex-end' }

/** Puts something at the start of an element's first line. */
function withFirst(element: Styled, marker: Styled): Styled {
  const at = element.children.findIndex(child => typeof child !== 'string' || child.trim())
  const [first = '', ...rest] = element.children.slice(Math.max(0, at))
  if (typeof first === 'string') return { ...element, children: [marker, first.trimStart(), ...rest] }
  const isBlock = first.style.display === 'block' && !first.replacement
  return { ...element, children: isBlock ? [withFirst(first, marker), ...rest] : [marker, first, ...rest] }
}

export function withMarker(element: Styled): Styled {
  const { style, language, number = 1 } = element
  if (style.display !== 'list-item') return element
  const type = style['list-style-type']
  const ofMarker = element.marker?.style
  const content = ofMarker?.content ?? 'none'
  const text = content === 'none'
    ? type !== 'none' && textOf(type, number)
    : content.filter(part => typeof part === 'string').join('')
  if (!text) return element
  const own = Object.assign(inheritFrom(ofMarker ?? style), style['list-style-position'] === 'outside' && OUTSIDE, {
    'white-space-collapse': 'preserve',
    'text-wrap-mode': 'nowrap',
    'text-indent': 0,
  })
  return withFirst(element, { name: '', style: own, language, children: [text] })
}
