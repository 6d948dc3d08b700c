import { flex, lengthOf, splitIntoLines } from './flexing'
import type { Slot } from './flexing'
import { inFlow, largest, limit, marginsOf, paddingOf, remember, resolve, sum } from './item'
import type { Alignment, Axis, Container, Item, Room } from './item'
import { contentWidth, fittedWidth, leastMainWidth, widthByRatio } from './widths'

export interface Line {
  slots: Slot[]
  cross: number
  /** From the line's top, for the items that align by theirs. */
  baseline: number
}

/** The inside of a container, less its padding. */
export interface Frame {
  container: Container
  width: number
  /** Nothing while it is being measured. */
  height?: number
  room: Room
}

export const crossOf = ({ main }: Container): Axis => main ? 0 : 1

export function alignmentOf(item: Item, { align, main }: Container): Alignment {
  const own = item.alignSelf ?? align
  return own === 'baseline' && main === 1 ? 'flex-start' : own
}

export function stretches(item: Item, container: Container): boolean {
  const axis = crossOf(container)
  const isFree = item.size[axis] === undefined && !item.margin[axis].includes('auto')
  return isFree && alignmentOf(item, container) === 'stretch'
}

/** The height that an item's content asks for at a width, with its padding. */
function contentHeight(item: Item, width: number): number {
  const { inside } = item
  return remember(item, `height ${width}`, () => {
    if (!('children' in inside)) return inside.heightAt(width)
    const inner = width - paddingOf(item, 0)
    const lines = linesOf({ container: inside, width: inner, room: [inner, undefined] })
    const height = inside.main === 0
      ? sum(lines.map(line => line.cross)) + inside.gap[1] * Math.max(0, lines.length - 1)
      : largest(lines.map(line => lengthOf(line.slots, inside.gap[1])))
    return height + paddingOf(item, 1)
  })
}

export const heightOf = (item: Item, width: number, room: Room): number =>
  limit(item, 1, resolve(item.size[1], room[1]) ?? contentHeight(item, width), room)

/** That of a text, or of a box's first item where that starts; otherwise the bottom edge. */
function baselineOf(item: Item, width: number, height: number): number {
  const { inside } = item
  if (!('children' in inside)) return inside.baselineAt?.(width) ?? height
  const [first] = inFlow(inside)
  if (!first) return height
  const inner = width - paddingOf(item, 0)
  return item.padding[1][0] + baselineOf(first, inner, heightOf(first, inner, [inner, undefined]))
}

function slotInRow(item: Item, { room, container }: Frame): Slot {
  const ratio = 'ratio' in item.inside ? item.inside.ratio : undefined
  const isStretched = ratio && room[1] !== undefined && container.wrap === 'nowrap' && stretches(item, container)
  const byRatio = isStretched ? limit(item, 1, room[1]! - marginsOf(item, 1), room) * ratio : widthByRatio(item, room)
  const given = resolve(item.basis ?? item.size[0], room[0]) ?? byRatio ?? contentWidth(item, 'mostWidth')
  const least = Math.min(leastMainWidth(item, room), byRatio ?? Infinity)
  return slotOf(item, 0, given, size => limit(item, 0, Math.max(least, size), room), 0)
}

function slotInColumn(item: Item, { room, container, width: inner }: Frame): Slot {
  const available = inner - marginsOf(item, 0)
  const isStretched = container.wrap === 'nowrap' && stretches(item, container)
  const width = isStretched ? limit(item, 0, available, room) : fittedWidth(item, available, room)
  const content = contentHeight(item, width)
  const given = resolve(item.basis ?? item.size[1], room[1]) ?? content
  const hasLeast = item.min[1] === undefined && !item.isClipped
  const least = hasLeast ? Math.min(content, resolve(item.size[1], room[1]) ?? Infinity) : 0
  return slotOf(item, 1, given, size => limit(item, 1, Math.max(least, size), room), width)
}

function slotOf(item: Item, axis: Axis, given: number, clamp: Slot['clamp'], cross: number): Slot {
  const padding = paddingOf(item, axis)
  const base = Math.max(given, padding)
  return { item, base, clamp, margins: marginsOf(item, axis), padding, main: clamp(base), cross }
}

export const ascentOf = ({ item, main, cross }: Slot): number =>
  baselineOf(item, main, cross) + (Number(item.margin[1][0]) || 0)

function measureLine(slots: Slot[], { container, room }: Frame): Line {
  const axis = crossOf(container)
  if (axis === 1) {
    for (const slot of slots) slot.cross = heightOf(slot.item, slot.main, room)
  }
  const onBaseline = new Set(slots.filter(({ item }) => alignmentOf(item, container) === 'baseline'))
  const baseline = largest([...onBaseline].map(ascentOf))
  const outers = slots.map(slot =>
    slot.cross + marginsOf(slot.item, axis) + (onBaseline.has(slot) ? baseline - ascentOf(slot) : 0))
  return { slots, cross: largest(outers), baseline }
}

/** Puts a container's items on lines, and gives each its main size and the cross size that it asks for. */
export function linesOf(frame: Frame): Line[] {
  const { container, container: { main, wrap, gap } } = frame
  const slots = inFlow(container).map(item => (main ? slotInColumn : slotInRow)(item, frame))
  const length = main ? frame.height : frame.width
  const lines = splitIntoLines(slots, wrap === 'nowrap' ? Infinity : length ?? Infinity, gap[main])
  return lines.map((line) => {
    if (length !== undefined) flex(line, length, gap[main])
    return measureLine(line, frame)
  })
}
