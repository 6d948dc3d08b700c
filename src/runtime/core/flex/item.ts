import type { Bounds } from '../geometry/units'

/** A length, or a percentage of the box around. Nothing stands for `auto`. */
export type Dimension = number | { percent: number } | undefined

/** Across, then down. */
export type Axis = 0 | 1
export type Pair<Value> = [Value, Value]

export type Alignment = 'flex-start' | 'flex-end' | 'start' | 'end' | 'center' | 'stretch' | 'baseline'
export type Justification = Exclude<Alignment, 'baseline'> | 'space-between' | 'space-around' | 'space-evenly'

/** What a text, an image or a shape knows of its own size. */
export interface Content {
  leastWidth: number
  mostWidth: number
  heightAt: (width: number) => number
  baselineAt?: (width: number, height: number) => number
  /** Of an image: its width over its height. */
  ratio?: number
}

export interface Container {
  main: Axis
  isReversed: boolean
  wrap: 'nowrap' | 'wrap' | 'wrap-reverse'
  justify: Justification
  align: Alignment
  /** Of the lines, where it may wrap. */
  alignContent: Justification
  gap: Pair<number>
  /** Present if `gap` follows from percentages. */
  givenGap?: Pair<Dimension>
  children: Item[]
}

/** A box, or a child of one. Pairs are by axis, and within an axis from start to end. */
export interface Item {
  size: Pair<Dimension>
  min: Pair<Dimension>
  max: Pair<Dimension>
  margin: Pair<Pair<number | 'auto'>>
  padding: Pair<Pair<number>>
  /** Present if `margin` and `padding` follow from percentages, with the width that those were last taken of. */
  givenEdges?: { margin: Pair<Pair<Dimension | 'auto'>>, padding: Pair<Pair<Dimension>>, width?: number }
  order: number
  grow: number
  shrink: number
  basis: Dimension
  alignSelf?: Alignment
  /** Present if it is positioned absolutely. */
  inset?: Pair<Pair<Dimension>>
  /** Whether it may be smaller than its content, as under `overflow: hidden`. */
  isClipped: boolean
  inside: Container | Content
  /** Within its parent, once it is laid out. */
  box?: Bounds
  /** Whether percentages may refer to that box's height. */
  hasDefiniteHeight?: boolean
  /** The measures that have been taken, which keep the time linear in the depth. */
  leastWidth?: number
  mostWidth?: number
  measured?: Measured
}

/** What an item's content comes to at a width, with its padding. */
export interface Measured {
  width: number
  height: number
  /** Of a box: its first item, with the size that it has at this width. */
  first?: { item: Item, width: number, height: number }
  baseline?: number
  /** The measure at another width. An item has few, so a chain costs less than a map. */
  earlier?: Measured
}

/** The room that percentages refer to. Nothing along an axis where that depends on the content. */
export type Room = Pair<number | undefined>

export function resolve(dimension: Dimension, room: number | undefined): number | undefined {
  if (typeof dimension !== 'object') return dimension
  return room === undefined ? undefined : room * dimension.percent / 100
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)
export const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0)

export const paddingOf = (item: Item, axis: Axis): number => item.padding[axis][0] + item.padding[axis][1]
export const lengthOfMargin = (margin: number | 'auto'): number => margin === 'auto' ? 0 : margin
export const marginsOf = ({ margin }: Item, axis: Axis): number =>
  lengthOfMargin(margin[axis][0]) + lengthOfMargin(margin[axis][1])

/** Holds a size to an item's limits. The least wins over the most, and the padding over both. */
export function limit(item: Item, axis: Axis, size: number, room: Room): number {
  const capped = Math.min(size, resolve(item.max[axis], room[axis]) ?? Infinity)
  return Math.max(capped, resolve(item.min[axis], room[axis]) ?? 0, paddingOf(item, axis))
}

export function inFlow({ children }: Container): Item[] {
  const items = children.filter(child => !child.inset)
  return items.some(item => item.order) ? items.sort((a, b) => a.order - b.order) : items
}

/** How tall a column that wraps may get while its own height is being found. */
export function longestColumnOf(item: Item): number {
  const given = resolve(item.size[1], undefined) ?? Infinity
  return limit(item, 1, given, [undefined, undefined]) - paddingOf(item, 1)
}
