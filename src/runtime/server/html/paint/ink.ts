import { largest, sum } from '../../../core/flex/item'
import type { Bounds } from '../../../core/geometry/units'
import { grow, nowhere, toExtent, widened } from '../../../core/scene/extent'
import type { Extent } from '../../../core/scene/extent'
import type { TextPart } from '../layout/box'
import type { Fragment } from '../layout/fragments'
import { reachOf } from '../style/effects'
import { isTransformed } from '../style/properties'

const known = new WeakMap<Fragment, Extent | undefined>()

/** Letters, their strokes and their lines may reach past the font's own box. */
export function extentOfText({ x, baseline, width, font, style }: TextPart): Extent {
  const offset = style['text-underline-offset']
  const slack = font.size + Math.abs(style['-webkit-text-stroke-width']) + (offset === 'auto' ? 0 : Math.abs(offset))
  const bounds = { x: x + Math.min(0, width), y: baseline - font.size, width: Math.abs(width), height: font.size }
  return widened(toExtent(bounds), slack + largest(style['text-shadow'].map(reachOf)))
}

function findExtent(fragment: Fragment): Extent | undefined {
  const { style, children } = fragment
  const outline = style['outline-style'] === 'none' ? 0 : style['outline-width'] + style['outline-offset']
  const extent = nowhere()
  grow(extent, widened(toExtent(fragment), 1 + largest([outline, ...style['box-shadow'].map(reachOf)])))
  for (const child of children) {
    const own = child.kind === 'text' ? extentOfText(child) : !isTransformed(child.style) && extentOf(child)
    if (!own) return
    grow(extent, own)
  }
  return widened(extent, sum(style.filter.map(filter => filter.reach)))
}

function extentOf(fragment: Fragment): Extent | undefined {
  if (!known.has(fragment)) known.set(fragment, findExtent(fragment))
  return known.get(fragment)
}

/** Around all that a box and its children paint, in its own units. Nothing if one of those is transformed. */
export function inkOf(fragment: Fragment): Bounds | undefined {
  const extent = extentOf(fragment)
  return (
    extent && { x: extent.left, y: extent.top, width: extent.right - extent.left, height: extent.bottom - extent.top }
  )
}
