// The outcome of layout: every box and text where it lies on the card.
import type { Pair } from '../../../core/flex/item'
import type { Bounds, Point, Size } from '../../../core/geometry/units'
import { isTransformed } from '../style/properties'
import type { Style } from '../style/properties'
import { placeAbsolutely } from './absolute'
import type { Container } from './absolute'
import type { Arrangement, Box, Part, Placed, Replaced, Room, Sides, Sized, SpanPart, TextPart } from './box'
import { along, arrangementOf, atWidth, bySide, resolve, sizedIn } from './sizes'

/** A border box, or an inline element's part of a line. */
export interface Fragment extends Bounds, Pick<Sized, 'border' | 'edges'> {
  kind: 'block' | 'whole' | 'span'
  style: Style
  /** Whether it has its left end, and its right one. */
  ends: Pair<boolean>
  replaced?: Replaced
  children: (Fragment | TextPart)[]
}

/** The containing blocks of what is positioned so. */
type Containers = Record<'absolute' | 'fixed', Container>

export const containsFixed = (style: Style): boolean => isTransformed(style) || style.filter.length > 0
export const containsAbsolute = (style: Style): boolean => style.position !== 'static' || containsFixed(style)

export const inset = ({ x, y, width, height }: Bounds, sides: Sides): Bounds => ({
  x: x + sides[0][0],
  y: y + sides[1][0],
  width: Math.max(0, width - along(sides, 0)),
  height: Math.max(0, height - along(sides, 1)),
})

/** `isRtl` is of the box around it. */
function relativeOffset(style: Style, room: Room, isRtl: boolean): Point {
  if (style.position !== 'relative') return { x: 0, y: 0 }
  const [[left, right], [top, bottom]] = bySide((side, axis) => resolve(style[side], room[axis]))
  const fromRight = right !== undefined && (left === undefined || isRtl)
  return { x: fromRight ? -right : left ?? 0, y: top ?? -(bottom ?? 0) }
}

/** Some edges from the corner of a grid's content, with those of its padding box where there are none. */
function areaIn(fragment: Fragment, [[left, right], [top, bottom]]: Sides<number | undefined>): Bounds {
  const [content, padding] = [inset(fragment, fragment.edges), inset(fragment, fragment.border)]
  const x = left === undefined ? padding.x : content.x + left
  const y = top === undefined ? padding.y : content.y + top
  const width = (right === undefined ? padding.x + padding.width : content.x + right) - x
  const height = (bottom === undefined ? padding.y + padding.height : content.y + bottom) - y
  return { x, y, width: Math.max(0, width), height: Math.max(0, height) }
}

function withContainer(fragment: Fragment, containers: Containers, areaOf?: Arrangement['areaOf']): Containers {
  const { style, border } = fragment
  if (!containsAbsolute(style)) return containers
  const absolute: Container = { ...inset(fragment, border), isRtl: style.direction === 'rtl' }
  if (areaOf) absolute.areaOf = ofBox => areaIn(fragment, areaOf(ofBox))
  return { absolute, fixed: containsFixed(style) ? absolute : containers.fixed }
}

function ofBox(placed: Placed, origin: Container, containers: Containers): Fragment {
  const { sized: { box: { style, replaced }, border, edges, room }, width, height, isWhole } = placed
  const offset = relativeOffset(style, room, origin.isRtl)
  const bounds = { x: origin.x + placed.x + offset.x, y: origin.y + placed.y + offset.y, width, height }
  const fragment: Fragment = {
    kind: isWhole ? 'whole' : 'block',
    style,
    ...bounds,
    border,
    edges,
    ends: [true, true],
    replaced,
    children: [],
  }
  const content = { ...inset(bounds, edges), isRtl: style.direction === 'rtl' }
  const { parts, lineCount = 0, areaOf } = arrangementOf(placed)
  const inner = withContainer(fragment, containers, areaOf)
  placed.sized.box.onLines?.(lineCount)
  fragment.children = parts.map(part => ofPart(part, content, inner))
  return fragment
}

function ofSpan({ parts, ...part }: SpanPart, content: Container, containers: Containers): Fragment {
  const offset = relativeOffset(part.style, [content.width, undefined], content.isRtl)
  const origin = { ...content, x: content.x + offset.x, y: content.y + offset.y }
  const fragment: Fragment = { ...part, x: origin.x + part.x, y: origin.y + part.y, children: [] }
  const inner = withContainer(fragment, containers)
  fragment.children = parts.map(child => ofPart(child, origin, inner))
  return fragment
}

function ofPart(part: Part, content: Container, containers: Containers): Fragment | TextPart {
  if (part.kind === 'text') return { ...part, x: content.x + part.x, baseline: content.y + part.baseline }
  if (part.kind === 'span') return ofSpan(part, content, containers)
  if (part.kind === 'box') return ofBox(part, content, containers)
  const { style } = part.box
  const container = containers[style.position === 'fixed' ? 'fixed' : 'absolute']
  const within = { ...container, ...container.areaOf?.(style) }
  const isContained = part.grid && (style.position === 'fixed' ? containsFixed : containsAbsolute)(part.grid)
  const area = isContained ? within : { ...part.area, x: content.x + part.area.x, y: content.y + part.area.y }
  return ofBox(placeAbsolutely({ ...part, area }, within), { ...within, x: 0, y: 0 }, containers)
}

/** Lays out the card's box, and all within it. */
export function layOutBox(box: Box, size: Size): Fragment {
  const whole = { x: 0, y: 0, ...size, isRtl: box.style.direction === 'rtl' }
  return ofBox(atWidth(sizedIn(box, [size.width, size.height]), size.width), whole, { absolute: whole, fixed: whole })
}
