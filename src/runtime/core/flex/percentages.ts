import { resolve } from './item'
import type { Container, Dimension, Item, Pair, Room } from './item'

const mapSides = <From, To>([across, down]: Pair<Pair<From>>, change: (side: From) => To): Pair<Pair<To>> =>
  [[change(across[0]), change(across[1])], [change(down[0]), change(down[1])]]

/** On every side, a percentage is of the width around the item. It is 0 while that width is being found. */
export function resolveEdges(item: Item, width: number): void {
  const given = item.givenEdges
  if (!given || given.width === width) return
  given.width = width
  const lengthOf = (side: Dimension): number => resolve(side, width) ?? 0
  item.margin = mapSides(given.margin, side => side === 'auto' ? side : lengthOf(side))
  item.padding = mapSides(given.padding, side => Math.max(0, lengthOf(side)))
  // They were taken with another padding.
  Object.assign(item, { leastWidth: undefined, mostWidth: undefined, measured: undefined })
}

/** Gives a container its gaps, and its items their margins and padding, for the room within it. */
export function resolveWithin(container: Container, room: Room): void {
  const { givenGap } = container
  if (givenGap) container.gap = [resolve(givenGap[0], room[0]) ?? 0, resolve(givenGap[1], room[1]) ?? 0]
  for (const child of container.children) resolveEdges(child, room[0] ?? 0)
}
