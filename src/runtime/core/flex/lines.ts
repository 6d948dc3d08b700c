import { clamped, flex, lengthOf, splitIntoLines } from './flexing'
import type { Slot } from './flexing'
import { inFlow, largest, lengthOfMargin, limit, longestColumnOf, marginsOf, paddingOf, resolve, sum } from './item'
import type { Alignment, Axis, Container, Item, Measured, Room } from './item'
import { resolveWithin } from './percentages'
import { contentWidth, fittedWidth, leastMainWidth, widthByRatio } from './widths'

export interface Line {
  slots: Slot[]
  cross: number
  /** From the line's top, for the items that align by theirs. */
  baseline: number
  /** How far those items reach below it. */
  descent: number
}

/** The inside of a container, less its padding. */
export interface Frame {
  container: Container
  width: number
  /** Nothing while it is being measured. */
  height?: number
  /** Of a column that wraps and has no height yet. */
  longest?: number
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

function measureAnew(item: Item, width: number): Measured {
  const { inside, measured: earlier } = item
  if (!('children' in inside)) return { width, height: inside.heightAt(width), first: undefined, earlier }
  const inner = width - paddingOf(item, 0)
  const lines = linesOf({ container: inside, width: inner, longest: longestColumnOf(item), room: [inner, undefined] })
  const height = inside.main === 0
    ? sum(lines.map(line => line.cross)) + inside.gap[1] * Math.max(0, lines.length - 1)
    : largest(lines.map(line => lengthOf(line.slots, inside.gap[1])))
  const slot = lines[0]?.slots[0]
  const first = slot && (inside.main
    ? { item: slot.item, width: slot.cross, height: slot.main }
    : { item: slot.item, width: slot.main, height: slot.cross })
  return { width, height: height + paddingOf(item, 1), first, earlier }
}

function measure(item: Item, width: number): Measured {
  for (let known = item.measured; known; known = known.earlier) {
    if (Object.is(known.width, width)) return known
  }
  item.measured = measureAnew(item, width)
  return item.measured
}

export const heightOf = (item: Item, width: number, room: Room): number =>
  limit(item, 1, resolve(item.size[1], room[1]) ?? measure(item, width).height, room)

/** That of a text, or of a box's first item where that starts; otherwise the bottom edge. */
function baselineOf(item: Item, width: number, height: number): number {
  const { inside } = item
  if (!('children' in inside)) return inside.baselineAt?.(width, height) ?? height
  const measured = measure(item, width)
  const { first } = measured
  if (!first) return height
  measured.baseline ??= item.padding[1][0] + baselineOf(first.item, first.width, first.height)
  return measured.baseline
}

function slotInRow(item: Item, { room, container }: Frame): Slot {
  const ratio = 'ratio' in item.inside ? item.inside.ratio : undefined
  const isStretched = ratio && room[1] !== undefined && container.wrap === 'nowrap' && stretches(item, container)
  const byRatio = isStretched ? limit(item, 1, room[1]! - marginsOf(item, 1), room) * ratio : widthByRatio(item, room)
  const given = resolve(item.basis ?? item.size[0], room[0]) ?? byRatio ?? contentWidth(item, 'mostWidth')
  const least = Math.min(leastMainWidth(item, room), byRatio ?? Infinity)
  return slotOf(item, 0, given, least, room, 0)
}

function slotInColumn(item: Item, { room, container, width: inner }: Frame): Slot {
  const available = inner - marginsOf(item, 0)
  const isStretched = container.wrap === 'nowrap' && stretches(item, container)
  const width = isStretched ? limit(item, 0, available, room) : fittedWidth(item, available, room)
  const content = (): number => measure(item, width).height
  const given = resolve(item.basis ?? item.size[1], room[1]) ?? content()
  const hasLeast = item.min[1] === undefined && !item.isClipped
  const least = hasLeast ? Math.min(content(), resolve(item.size[1], room[1]) ?? Infinity) : 0
  return slotOf(item, 1, given, least, room, width)
}

function slotOf(item: Item, axis: Axis, given: number, leastByContent: number, room: Room, cross: number): Slot {
  const padding = paddingOf(item, axis)
  const base = Math.max(given, padding)
  const least = limit(item, axis, leastByContent, room)
  const most = limit(item, axis, Infinity, room)
  const main = clamped({ least, most }, base)
  return { item, base, least, most, margins: marginsOf(item, axis), padding, main, cross }
}

export const ascentOf = ({ item, main, cross }: Slot): number =>
  baselineOf(item, main, cross) + lengthOfMargin(item.margin[1][0])

function measureLine(slots: Slot[], { container, room }: Frame): Line {
  const axis = crossOf(container)
  if (axis === 1) {
    for (const slot of slots) slot.cross = heightOf(slot.item, slot.main, room)
  }
  let cross = 0
  let baseline = -Infinity
  let descent = -Infinity
  for (const slot of slots) {
    const outer = slot.cross + marginsOf(slot.item, axis)
    if (alignmentOf(slot.item, container) === 'baseline') {
      baseline = Math.max(baseline, ascentOf(slot))
      descent = Math.max(descent, outer - ascentOf(slot))
    }
    else {
      cross = Math.max(cross, outer)
    }
  }
  return { slots, cross: Math.max(cross, baseline + descent), baseline, descent }
}

/** Puts a container's items on lines, and gives each its main size and the cross size that it asks for. */
export function linesOf(frame: Frame): Line[] {
  const { container } = frame
  resolveWithin(container, frame.room)
  const { main, wrap, gap } = container
  const slots = inFlow(container).map(item => (main ? slotInColumn : slotInRow)(item, frame))
  const length = main ? frame.height : frame.width
  const lines = splitIntoLines(slots, wrap === 'nowrap' ? Infinity : length ?? frame.longest!, gap[main])
  return lines.map((line) => {
    if (length !== undefined) flex(line, length, gap[main])
    return measureLine(line, frame)
  })
}
