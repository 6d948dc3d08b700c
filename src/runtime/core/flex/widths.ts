import { inFlow, largest, limit, longestColumnOf, marginsOf, paddingOf, resolve, sum } from './item'
import type { Container, Content, Item, Room } from './item'
import { linesOf } from './lines'
import { resolveWithin } from './percentages'

/** CSS's `min-content` and `max-content`. */
export type Extent = 'leastWidth' | 'mostWidth'

const NO_ROOM: Room = [undefined, undefined]

/** The width of an image whose height is given. */
export function widthByRatio(item: Item, room: Room): number | undefined {
  const height = resolve(item.size[1], room[1])
  const ratio = 'ratio' in item.inside ? item.inside.ratio : undefined
  return ratio && height !== undefined ? limit(item, 1, height, room) * ratio : undefined
}

function contributionOf(child: Item, extent: Extent, { main, wrap }: Container): number {
  const isSqueezable = extent === 'leastWidth' && 'ratio' in child.inside && typeof child.size[0] === 'object'
  const own = resolve(child.size[0], undefined) ?? widthByRatio(child, NO_ROOM) ?? contentWidth(child, extent)
  const width = limit(child, 0, isSqueezable ? 0 : own, NO_ROOM)
  const basis = resolve(child.basis, undefined)
  const countsBasis = main === 0 && basis !== undefined && (extent === 'mostWidth' || wrap === 'nowrap')
  // An item that cannot flex towards its content stays at its basis.
  const isStuck = countsBasis && (basis > width ? !child.shrink : !child.grow)
  const stuck = (): number => limit(child, 0, Math.max(basis!, leastMainWidth(child, NO_ROOM)), NO_ROOM)
  return (isStuck ? stuck() : width) + marginsOf(child, 0)
}

/** Of a column that wraps: its columns side by side. */
function widthOfColumns(item: Item, container: Container): number {
  const longest = longestColumnOf(item)
  const room: Room = [undefined, typeof item.size[1] === 'number' ? longest : undefined]
  const lines = linesOf({ container, width: Infinity, longest, room })
  return sum(lines.map(line => line.cross)) + container.gap[0] * Math.max(0, lines.length - 1) + paddingOf(item, 0)
}

function widthOfChildren(item: Item, inside: Container, extent: Extent): number {
  const hasColumns = inside.main === 1 && inside.wrap !== 'nowrap' && longestColumnOf(item) < Infinity
  if (hasColumns && extent === 'mostWidth') return widthOfColumns(item, inside)
  resolveWithin(inside, NO_ROOM)
  const widths = inFlow(inside).map(child => contributionOf(child, extent, inside))
  const isInOneRow = inside.main === 0 && (extent === 'mostWidth' || inside.wrap === 'nowrap')
  const width = isInOneRow ? sum(widths) + inside.gap[0] * Math.max(0, widths.length - 1) : largest(widths)
  const least = extent === 'mostWidth' ? contentWidth(item, 'leastWidth') : 0
  return Math.max(least, Math.max(0, width) + paddingOf(item, 0))
}

/** An image that is held to a height keeps its shape. */
function widthOfContent(item: Item, content: Content, extent: Extent): number {
  return content.ratio ? limit(item, 1, content[extent] / content.ratio, NO_ROOM) * content.ratio : content[extent]
}

/** The width that an item's content asks for, with its padding. */
export function contentWidth(item: Item, extent: Extent): number {
  const { inside } = item
  item[extent] ??= 'children' in inside ? widthOfChildren(item, inside, extent) : widthOfContent(item, inside, extent)
  return item[extent]
}

/** CSS's automatic minimum in a row: an item does not shrink below its content. */
export function leastMainWidth(item: Item, room: Room): number {
  if (item.min[0] !== undefined || item.isClipped) return 0
  const content = widthByRatio(item, room) ?? contentWidth(item, 'leastWidth')
  return Math.min(content, resolve(item.size[0], room[0]) ?? Infinity)
}

/** CSS's `fit-content`. */
export function fittedWidth(item: Item, available: number, room: Room): number {
  const fitted = (): number =>
    Math.max(contentWidth(item, 'leastWidth'), Math.min(available, contentWidth(item, 'mostWidth')))
  return limit(item, 0, resolve(item.size[0], room[0]) ?? widthByRatio(item, room) ?? fitted(), room)
}
