// The sizes of a box, whatever lays out its children.
import type { Axis, Pair } from '../../../core/flex/item'
import type { Extent } from '../../../core/flex/widths'
import type { Length } from '../css/numbers'
import { isScroller } from '../style/properties'
import type { Style } from '../style/properties'
import type { Side } from '../style/readers'
import type { Arrangement, Box, Clamp, Frame, Placed, Room, Sides, Sized } from './box'

/** Of a replaced element that says nothing of its size. */
const DEFAULT_SIZE = { width: 300, height: 150 }

export const bySide = <Result>(of: (side: Side, axis: Axis) => Result): Sides<Result> =>
  [[of('left', 0), of('right', 0)], [of('top', 1), of('bottom', 1)]]

export const orZero = (margin: number | 'auto'): number => margin === 'auto' ? 0 : margin
export const along = (sides: Sides<number | 'auto'>, axis: Axis): number =>
  orZero(sides[axis][0]) + orZero(sides[axis][1])

/** Nothing for a keyword, or for a percentage of a size that is not known. */
export function resolve(length: Length | string, whole: number | undefined): number | undefined {
  if (typeof length === 'function') return whole === undefined ? undefined : length(whole)
  return typeof length === 'number' ? length : undefined
}

type Edges = Pick<Sized, 'margin' | 'border' | 'edges'>

/** The latest of each style, which many boxes share. `width` is absent where they have no percentages. */
const knownEdges = new WeakMap<Style, { width?: number, found: Edges }>()

export function edgesOf(style: Style, width = 0): Edges {
  const known = knownEdges.get(style)
  if (known && (known.width ?? width) === width) return known.found
  const [margin, padding] = [bySide(side => style[`margin-${side}`]), bySide(side => style[`padding-${side}`])]
  const borderAt = (side: Side): number =>
    /^(?:none|hidden)$/.test(style[`border-${side}-style`]) ? 0 : style[`border-${side}-width`]
  const found: Edges = {
    margin: bySide(side => resolve(style[`margin-${side}`], width) ?? 'auto'),
    border: bySide(borderAt),
    edges: bySide(side => borderAt(side) + resolve(style[`padding-${side}`], width)!),
  }
  const hasPercentage = [margin, padding].flat(2).some(length => typeof length === 'function')
  knownEdges.set(style, { width: hasPercentage ? width : undefined, found })
  return found
}

/** A length of the box's own, as a size of its border box. */
export function toOuter(
  sized: Sized,
  axis: Axis,
  length: Length | string,
  whole = sized.room[axis],
): number | undefined {
  const { box, room, margin, edges } = sized
  if (axis === 0 && length === 'min-content') return contentWidth(sized, 'leastWidth')
  if (axis === 0 && length === 'max-content') return contentWidth(sized, 'mostWidth')
  if (axis === 0 && length === 'fit-content' && room[0] !== undefined)
    return fitContent(sized, room[0] - along(margin, 0))
  const given = resolve(length, whole)
  if (given === undefined) return
  return box.style['box-sizing'] === 'border-box' ? Math.max(given, along(edges, axis)) : given + along(edges, axis)
}

export function sizedIn(box: Box, room: Room): Sized {
  const { style } = box
  box.tools.meter.step(1)
  const none = (): Sized['size'] => [undefined, undefined]
  const { margin, border, edges } = edgesOf(style, room[0])
  const sized: Sized = { box, room, margin, border, edges, size: none(), min: none(), max: none() }
  // The height comes first, since a width may follow from it.
  sized.size[1] = toOuter(sized, 1, style.height)
  sized.min[1] = toOuter(sized, 1, style['min-height'])
  sized.max[1] = toOuter(sized, 1, style['max-height'])
  sized.size[0] = toOuter(sized, 0, style.width)
  sized.min[0] = toOuter(sized, 0, style['min-width'])
  sized.max[0] = toOuter(sized, 0, style['max-width'])
  return sized
}

/** Holds a size to a box's limits. The least wins over the most. */
export const limited = ({ min, max, edges }: Sized, axis: Axis, size: number): number =>
  Math.max(Math.min(size, max[axis] ?? Infinity), min[axis] ?? 0, along(edges, axis))

const givenSize = (sized: Sized, axis: Axis): number | undefined =>
  sized.size[axis] === undefined ? undefined : limited(sized, axis, sized.size[axis])

export function ratioOf({ style, replaced }: Box): number {
  const { amount, isFallback } = style['aspect-ratio']
  return (isFallback && replaced?.ratio) || amount
}

/** The size along one axis that the box's ratio makes of that along the other. */
export function byRatio({ box, edges }: Sized, axis: Axis, other: number): number {
  const factor = axis ? 1 / ratioOf(box) : ratioOf(box)
  if (box.style['box-sizing'] === 'border-box' && !box.style['aspect-ratio'].isFallback) return other * factor
  return (other - along(edges, axis ? 0 : 1)) * factor + along(edges, axis)
}

function innerLimits(sized: Sized): Pick<Frame, 'leastHeight' | 'mostHeight'> {
  const edges = along(sized.edges, 1)
  return { leastHeight: limited(sized, 1, 0) - edges, mostHeight: limited(sized, 1, Infinity) - edges }
}

function widthOfChildren(sized: Sized, extent: Extent): number {
  const { box, edges } = sized
  const outer = givenSize(sized, 1)
  const height = outer && outer - along(edges, 1)
  const { mostHeight } = innerLimits(sized)
  const key = `${extent} ${height} ${mostHeight}`
  if (!box.widths.has(key)) box.widths.set(key, box.format.widthOf(extent, { height, mostHeight }))
  return box.widths.get(key)! + along(edges, 0)
}

function naturalWidth({ box: { replaced }, room, edges, margin }: Sized): number {
  if (replaced!.natural) return replaced!.natural.width + along(edges, 0)
  // An SVG with only a ratio fills the room that there is.
  return replaced!.ratio
    ? Math.max(along(edges, 0), (room[0] ?? 0) - along(margin, 0))
    : DEFAULT_SIZE.width + along(edges, 0)
}

/** The limits of a height are also those of the width that goes with it. */
export function withinRatio(sized: Sized, width: number): number {
  if (!ratioOf(sized.box) || sized.size[1] !== undefined) return width
  const [least, most] = [0, Infinity].map(height => byRatio(sized, 0, limited(sized, 1, height)))
  return Math.max(least!, Math.min(most!, width))
}

/** The width that a box's content or its ratio asks for. */
export function contentWidth(sized: Sized, extent: Extent): number {
  const { box } = sized
  const height = ratioOf(box) ? givenSize(sized, 1) : undefined
  if (height === undefined)
    return withinRatio(sized, box.replaced ? naturalWidth(sized) : widthOfChildren(sized, extent))
  const holdsContent = !box.replaced && !isScroller(box.style) && sized.min[0] === undefined
  return Math.max(byRatio(sized, 0, height), holdsContent ? widthOfChildren(sized, 'leastWidth') : 0)
}

export function fitContent(sized: Sized, available: number): number {
  const most = contentWidth(sized, 'mostWidth')
  return most <= available ? most : Math.max(contentWidth(sized, 'leastWidth'), available)
}

/** Its own width, or else no more than its content needs. `available` is with its margins. */
export const fittedWidth = (sized: Sized, available: number): number =>
  limited(sized, 0, sized.size[0] ?? fitContent(sized, available - along(sized.margin, 0)))

/** An image that is sized in percent lets its parent shrink to nothing. */
export const isSqueezable = ({ replaced, style }: Box): boolean =>
  !!replaced && (typeof style.width === 'function' || typeof style['max-width'] === 'function')

/** What a box asks of its parent's width, with its margins. */
export function contributionOf(sized: Sized, extent: Extent): number {
  const isSqueezed = extent === 'leastWidth' && isSqueezable(sized.box)
  return limited(sized, 0, isSqueezed ? 0 : sized.size[0] ?? contentWidth(sized, extent)) + along(sized.margin, 0)
}

/** Arranges a box's children. Without a height, it is measured. */
export function arrange(sized: Sized, width: number, height?: number, isDefinite = false, clamp?: Clamp): Arrangement {
  const { box, edges, size } = sized
  const { format, isContext, arrangements } = box
  const isOpen: Pair<boolean> = [!isContext && !edges[1][0], !isContext && !edges[1][1] && size[1] === undefined]
  const frame: Frame = {
    width: Math.max(0, width - along(edges, 0)),
    height:
      height !== undefined && (isDefinite || format.fillsHeight) ? Math.max(0, height - along(edges, 1)) : undefined,
    isDefinite,
    ...innerLimits(sized),
    isOpen,
    clamp,
  }
  const limits = format.fillsHeight ? `${frame.leastHeight} ${frame.mostHeight}` : ''
  const key = `${frame.width} ${frame.height} ${isDefinite} ${limits} ${isOpen} ${clamp?.lines}`
  if (!arrangements.has(key)) {
    box.tools.meter.arrange(1)
    arrangements.set(key, format.arrange(frame))
  }
  return arrangements.get(key)!
}

/** The height that a box's content or its ratio asks for. */
export function contentHeight(sized: Sized, width: number, clamp?: Clamp): number {
  const { box, edges, min } = sized
  const ofChildren = (): number => arrange(sized, width, undefined, false, clamp).height + along(edges, 1)
  if (!ratioOf(box))
    return box.replaced ? (box.replaced.natural ?? DEFAULT_SIZE).height + along(edges, 1) : ofChildren()
  const holdsContent = !box.replaced && !isScroller(box.style) && min[1] === undefined
  return Math.max(byRatio(sized, 1, width), holdsContent ? ofChildren() : 0)
}

/** A box at a width, as tall as it wants to be, and not yet in its place. */
export function atWidth(sized: Sized, width: number, clamp?: Clamp): Placed {
  const height = limited(sized, 1, sized.size[1] ?? contentHeight(sized, width, clamp))
  const isDefinite = sized.size[1] !== undefined || ratioOf(sized.box) > 0
  return { kind: 'box', sized, x: 0, y: 0, width, height, isDefinite, isWhole: true, clamp }
}

export const arrangementOf = ({ sized, width, height, isDefinite, clamp }: Placed): Arrangement =>
  arrange(sized, width, height, isDefinite, clamp)

/** From the box's top, if it has one. */
export function baselineOf(placed: Placed, which: 'first' | 'last'): number | undefined {
  const inner = arrangementOf(placed).baselineOf?.(which)
  if (inner === undefined) return
  const baseline = inner + placed.sized.edges[1][0]
  return isScroller(placed.sized.box.style) ? Math.max(0, Math.min(baseline, placed.height)) : baseline
}

/** Where a box starts within some room: by its auto margins, or else so far along. */
export function offsetIn(room: number, length: number, [before, after]: Pair<number | 'auto'>, share: number): number {
  const free = room - length - orZero(before) - orZero(after)
  if (free < 0 || (before !== 'auto' && after !== 'auto')) return orZero(before) + free * share
  return before === 'auto' ? free / (after === 'auto' ? 2 : 1) : before
}
