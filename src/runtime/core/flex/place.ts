// CSS flexbox, as far as <CanvasBox> has it. Yoga and Taffy come as Wasm, several times a page's whole script budget.
import type { Size } from '../geometry/units'
import { lengthOf } from './flexing'
import type { Slot } from './flexing'
import { limit, marginsOf, paddingOf, resolve, sum } from './item'
import type { Alignment, Axis, Container, Item, Justification, Pair, Room } from './item'
import { alignmentOf, ascentOf, crossOf, heightOf, linesOf, stretches } from './lines'
import type { Frame, Line } from './lines'
import { resolveEdges } from './percentages'
import { fittedWidth } from './widths'

/** The part of the free room that lies before an item. `isFlipped` says that the axis runs backwards. */
function shareBefore(alignment: Alignment | Justification, isFlipped: boolean): number {
  if (alignment === 'center') return 0.5
  if (alignment === 'start' || alignment === 'end') return Number((alignment === 'end') !== isFlipped)
  return Number(alignment === 'flex-end')
}

/** The room before the first of some items, lines or tracks, and that between them. */
export function distribute(justify: Justification, isReversed: boolean, free: number, count: number): Pair<number> {
  if (!justify.startsWith('space')) return [free * shareBefore(justify, isReversed), 0]
  // What overflows falls back to the start: of the line, or else of the container.
  if (free < 0) return [justify !== 'space-between' && isReversed ? free : 0, 0]
  if (justify === 'space-between') return [0, free / (count - 1) || 0]
  return justify === 'space-around' ? [free / count / 2, free / count] : [free / (count + 1), free / (count + 1)]
}

function marginsAlong(item: Item, axis: Axis, isFlipped: boolean, auto: number): number[] {
  const margins = item.margin[axis].map(margin => margin === 'auto' ? auto : margin)
  return isFlipped ? margins.reverse() : margins
}

const countAuto = (item: Item, axis: Axis): number => item.margin[axis].filter(margin => margin === 'auto').length

function mainOffsets({ slots }: Line, container: Container, length: number): number[] {
  const { main, gap, isReversed } = container
  const free = length - lengthOf(slots, gap[main])
  const autos = free > 0 ? sum(slots.map(({ item }) => countAuto(item, main))) : 0
  const [first, between] = autos ? [0, 0] : distribute(container.justify, isReversed, free, slots.length)
  let at = first
  return slots.map((slot) => {
    const [before = 0, after = 0] = marginsAlong(slot.item, main, isReversed, autos ? free / autos : 0)
    const start = at + before
    at = start + slot.main + after + gap[main] + between
    return isReversed ? length - start - slot.main : start
  })
}

/** From the line's top or left. */
function crossOffset(slot: Slot, line: Line, container: Container): number {
  const { item } = slot
  const axis = crossOf(container)
  const free = line.cross - slot.cross - marginsOf(item, axis)
  const autos = countAuto(item, axis)
  const [before = 0] = marginsAlong(item, axis, false, autos ? Math.max(0, free) / autos : 0)
  if (autos) return before
  const alignment = alignmentOf(item, container)
  const isFlipped = container.wrap === 'wrap-reverse'
  if (alignment === 'baseline') return before + (isFlipped ? line.cross - line.descent : line.baseline) - ascentOf(slot)
  const share = shareBefore(alignment, isFlipped)
  return before + free * (isFlipped ? 1 - share : share)
}

function placeLine(line: Line, start: number, parent: Item, frame: Frame): void {
  const { container, room } = frame
  const axis = crossOf(container)
  const offsets = mainOffsets(line, container, container.main ? frame.height! : frame.width)
  line.slots.forEach((slot, index) => {
    const { item } = slot
    const isStretched = stretches(item, container)
    if (isStretched) slot.cross = limit(item, axis, line.cross - marginsOf(item, axis), room)
    const along: Pair<number> = [offsets[index]!, slot.main]
    const across: Pair<number> = [start + crossOffset(slot, line, container), slot.cross]
    const [[x, width], [y, height]] = container.main ? [across, along] : [along, across]
    item.box = { x: x + parent.padding[0][0], y: y + parent.padding[1][0], width, height }
    const isFlexed = container.main === 1 && (room[1] !== undefined || typeof item.basis === 'number')
    placeChildren(item, isFlexed || (axis === 1 && isStretched) || resolve(item.size[1], room[1]) !== undefined)
  })
}

/** Where an absolute item starts along an axis: by its inset, or else where it would as the only item. */
function absoluteOffset(item: Item, axis: Axis, length: number, parent: Item, room: Pair<number>): number {
  const container = parent.inside as Container
  const [start, end] = item.inset![axis].map(inset => resolve(inset, room[axis]))
  const outer = length + marginsOf(item, axis)
  const slack = start === undefined || end === undefined ? 0 : Math.max(0, room[axis] - start - end - outer)
  const [before = 0] = marginsAlong(item, axis, false, slack / countAuto(item, axis))
  if (start !== undefined) return start + before
  if (end !== undefined) return room[axis] - end - outer + before
  const isMain = axis === container.main
  const isFlipped = isMain ? container.isReversed : container.wrap === 'wrap-reverse'
  const alignment = isMain ? container.justify : alignmentOf(item, container)
  const share = /around|evenly/.test(alignment) ? 0.5 : shareBefore(alignment, isFlipped)
  const free = room[axis] - paddingOf(parent, axis) - outer
  return parent.padding[axis][0] + before + free * (isFlipped ? 1 - share : share)
}

function placeAbsolutely(item: Item, parent: Item): void {
  const room: Pair<number> = [parent.box!.width, parent.box!.height]
  resolveEdges(item, room[0])
  const [across, down] = ([0, 1] as const).map((axis) => {
    const insets = item.inset![axis].map(inset => resolve(inset, room[axis]))
    const available = room[axis] - sum(insets.map(inset => inset ?? 0)) - marginsOf(item, axis)
    const isSpanned = !insets.includes(undefined) && item.size[axis] === undefined && !('ratio' in item.inside)
    return { available, spanned: isSpanned ? limit(item, axis, available, room) : undefined }
  })
  const width = across!.spanned ?? fittedWidth(item, across!.available, room)
  const height = down!.spanned ?? heightOf(item, width, room)
  const x = absoluteOffset(item, 0, width, parent, room)
  item.box = { x, y: absoluteOffset(item, 1, height, parent, room), width, height }
  placeChildren(item, down!.spanned !== undefined || item.size[1] !== undefined)
}

/** Gives all within an item that has its `box` theirs. */
export function placeChildren(item: Item, hasDefiniteHeight: boolean): void {
  const { inside: container, box } = item
  item.hasDefiniteHeight = hasDefiniteHeight
  if (!('children' in container)) return
  const width = box!.width - paddingOf(item, 0)
  const height = box!.height - paddingOf(item, 1)
  const frame: Frame = { container, width, height, room: [width, hasDefiniteHeight ? height : undefined] }
  const lines = linesOf(frame)
  const length = container.main ? width : height
  const gap = container.gap[crossOf(container)]
  const free = length - sum(lines.map(line => line.cross)) - gap * (lines.length - 1)
  const { wrap, alignContent } = container
  const isFlipped = wrap === 'wrap-reverse'
  const [first, between] = wrap === 'nowrap' ? [0, 0] : distribute(alignContent, isFlipped, free, lines.length)
  const added = alignContent === 'stretch' ? Math.max(0, free) / lines.length : 0
  let at = first
  for (const line of lines) {
    line.cross = wrap === 'nowrap' ? length : line.cross + added
    placeLine(line, isFlipped ? length - at - line.cross : at, item, frame)
    at += line.cross + gap + between
  }
  for (const child of container.children) {
    if (child.inset) placeAbsolutely(child, item)
  }
}

/** Gives an outermost box and all within it their `box`. Without a size of its own, it is as large as its content. */
export function layOut(root: Item, drawing: Size, availableWidth: number): void {
  const room: Room = [drawing.width, drawing.height]
  resolveEdges(root, drawing.width)
  const width = fittedWidth(root, availableWidth - marginsOf(root, 0), room)
  const [x = 0, y = 0] = root.margin.map(([before]) => Number(before) || 0)
  root.box = { x, y, width, height: heightOf(root, width, room) }
  placeChildren(root, root.size[1] !== undefined)
}
