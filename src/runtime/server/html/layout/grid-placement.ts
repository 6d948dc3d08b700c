// Which cells each of a grid's items takes.
import type { Axis, Pair } from '../../../core/flex/item'
import type { Meter } from '../../../core/surface/surface'
import { refuse } from '../../order/refusal'
import { MAX_TRACKS } from '../style/grid'
import type { GridLine } from '../style/grid'
import type { Style } from '../style/properties'

/** Tracks in a row, counted from 0. */
export interface Stretch {
  start: number
  span: number
}

export interface Cells {
  areas: Pair<Stretch>[]
  counts: Pair<number>
  /** How many tracks were added before those of the template. */
  added: Pair<number>
}

type Wish = Partial<Stretch> & Pick<Stretch, 'span'>

/** With those that items add. There is room for a row for each element of a card. */
const MAX_ALL_TRACKS = 10 * MAX_TRACKS

function lineOf(
  { line, area }: GridLine,
  isEnd: boolean,
  axis: Axis,
  count: number,
  names: string[][],
): number | undefined {
  if (line) return line > 0 ? line - 1 : count + 1 + line
  if (!area) return
  const places = names.flatMap((row, y) => row.flatMap((name, x) => name === area ? [axis ? y : x] : []))
  if (!places.length) return count + 1
  return isEnd ? places.at(-1)! + 1 : places[0]
}

function wishOf(item: Style, axis: Axis, count: number, names: string[][]): Wish {
  const name = axis ? 'row' : 'column'
  const [first, last] = [item[`grid-${name}-start`], item[`grid-${name}-end`]]
  const [start, end] = [lineOf(first, false, axis, count, names), lineOf(last, true, axis, count, names)]
  if (start !== undefined && end !== undefined) return { start: Math.min(start, end), span: Math.abs(end - start) || 1 }
  const span = first.span ?? last.span ?? 1
  return { start: end === undefined ? start : end - span, span }
}

/** The lines that an absolute box names along an axis, counted from the template's first. Nothing for `auto`. */
export function linesOfAbsolute(grid: Style, box: Style, axis: Axis, explicit: number): Pair<number | undefined> {
  const names = grid['grid-template-areas']
  const { start, span } = wishOf(box, axis, Math.max(explicit, axis ? names.length : names[0]?.length ?? 0), names)
  if (start === undefined) return [undefined, undefined]
  const isGiven = (end: 'start' | 'end'): boolean =>
    Object.values(box[`grid-${axis ? 'row' : 'column'}-${end}`]).some(Boolean)
  return [isGiven('start') ? start : undefined, isGiven('end') ? start + span : undefined]
}

/** Items flow along a `line` of cells, and from one line to the next. */
class Occupancy {
  readonly #lines: boolean[][] = []
  readonly #meter: Meter

  constructor(meter: Meter) {
    this.#meter = meter
  }

  isFree(line: Stretch, cell: Stretch): boolean {
    this.#meter.step(line.span * cell.span / 100)
    return !this.#lines.slice(line.start, line.start + line.span)
      .some(cells => cells.slice(cell.start, cell.start + cell.span).includes(true))
  }

  take(line: Stretch, cell: Stretch): void {
    const end = cell.start + cell.span
    if (Math.max(line.start + line.span, end) > MAX_ALL_TRACKS || (line.start + line.span) * end > MAX_TRACKS ** 2) {
      refuse(413, `A grid has more than the limit of ${MAX_ALL_TRACKS} tracks or ${MAX_TRACKS ** 2} cells`)
    }
    this.#meter.step(line.span * cell.span / 100)
    for (let index = line.start; index < line.start + line.span; index++) {
      this.#lines[index] ??= []
      const cells = this.#lines[index]!
      cells.length = Math.max(cells.length, end)
      cells.fill(true, cell.start, end)
    }
  }
}

const endOf = ({ start = 0, span }: Wish): number => start + span

/** Gives a start to each wish that lacks one. A pair is its cells along the flow, then its lines. */
function fill(wishes: Pair<Wish>[], leastCount: number, isDense: boolean, meter: Meter): void {
  const taken = new Occupancy(meter)
  const isFree = ([cell, line]: Pair<Wish>): boolean => taken.isFree(line as Stretch, cell as Stretch)
  const take = ([cell, line]: Pair<Wish>): void => taken.take(line as Stretch, cell as Stretch)
  wishes.filter(wish => wish.every(({ start }) => start !== undefined)).forEach(take)
  const cursors = new Map<number, number>()
  for (const wish of wishes.filter(([cell, line]) => cell.start === undefined && line.start !== undefined)) {
    const [cell, line] = wish
    for (cell.start = isDense ? 0 : cursors.get(line.start!) ?? 0; !isFree(wish);) cell.start++
    cursors.set(line.start!, endOf(cell))
    take(wish)
  }
  const count = wishes.reduce((most, [cell]) => Math.max(most, endOf(cell)), leastCount)
  let cursor = { cell: 0, line: 0 }
  for (const wish of wishes.filter(([, line]) => line.start === undefined)) {
    const [cell, line] = wish
    if (isDense) cursor = { cell: 0, line: 0 }
    const isFixed = cell.start !== undefined
    line.start = cursor.line + Number(isFixed && cell.start! < cursor.cell)
    cell.start ??= cursor.cell
    while (endOf(cell) > count || !isFree(wish)) {
      if (isFixed || endOf(cell) >= count) line.start++
      if (!isFixed) cell.start = endOf(cell) >= count ? 0 : cell.start + 1
    }
    take(wish)
    cursor = { cell: isFixed ? cell.start : endOf(cell), line: line.start }
  }
}

/** `explicit` is how many columns and rows the template has. */
export function placeInCells(style: Style, items: Style[], explicit: Pair<number>, meter: Meter): Cells {
  const names = style['grid-template-areas']
  const given: Pair<number> = [Math.max(explicit[0], names[0]?.length ?? 0), Math.max(explicit[1], names.length)]
  meter.step(items.length * names.length * given[0] / 100)
  const wishes = items.map((item): Pair<Wish> => [wishOf(item, 0, given[0], names), wishOf(item, 1, given[1], names)])
  const byAxis = (of: (axis: Axis) => number): Pair<number> => [of(0), of(1)]
  const added = byAxis(axis => wishes.reduce((most, wish) => Math.max(most, -(wish[axis].start ?? 0)), 0))
  for (const wish of wishes) {
    wish.forEach((one, axis) => Object.assign(one, one.start !== undefined && { start: one.start + added[axis]! }))
  }
  const flow = style['grid-auto-flow']
  const main = flow.startsWith('column') ? 1 : 0
  fill(wishes.map(([x, y]) => main ? [y, x] : [x, y]), given[main] + added[main], flow.endsWith('dense'), meter)
  const counts = byAxis(axis =>
    wishes.reduce((most, wish) => Math.max(most, endOf(wish[axis])), given[axis] + added[axis]),
  )
  return { areas: wishes as Pair<Stretch>[], counts, added }
}
