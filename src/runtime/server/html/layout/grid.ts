import { sum } from '../../../core/flex/item'
import type { Alignment, Axis, Pair } from '../../../core/flex/item'
import { distribute } from '../../../core/flex/place'
import type { Meter } from '../../../core/surface/surface'
import { MAX_TRACKS } from '../style/grid'
import type { TrackSize } from '../style/grid'
import { isAbsolute, isScroller } from '../style/properties'
import type { Style } from '../style/properties'
import { inReadingOrder, logical, mirrored, shareOf } from './alignment'
import type { Anchor, Arrangement, Box, Format, Frame, Placed, Room, Sides, Sized } from './box'
import { linesOfAbsolute, placeInCells } from './grid-placement'
import type { Stretch } from './grid-placement'
import { sizeTracks } from './grid-tracks'
import type { Demand, Sizing } from './grid-tracks'
import {
  along, atWidth, baselineOf, contributionOf, fittedWidth, limited, offsetIn, orZero, ratioOf, resolve, sizedIn,
} from './sizes'

/** Where each track starts, and how long it is. */
type Tracks = Pair<number>[]

const gapOf = (style: Style, axis: Axis, room?: number): number =>
  resolve(style[axis ? 'row-gap' : 'column-gap'], room) ?? 0

/** A template with its automatic repetition spelled out, and which of those tracks go if they stay empty. */
function templateOf(style: Style, axis: Axis, room?: number): { size: TrackSize, dropsEmpty?: boolean }[] {
  const parts = style[axis ? 'grid-template-rows' : 'grid-template-columns']
  const gap = gapOf(style, axis, room)
  const stepOf = ({ min, max }: TrackSize): number =>
    gap + Math.max(resolve(min, room) ?? 0, (typeof max === 'object' ? 0 : resolve(max, room)) ?? 0)
  const taken = sum(parts.map(part => 'tracks' in part ? 0 : stepOf(part)))
  return parts.flatMap((part) => {
    if (!('tracks' in part)) return { size: part }
    const fitting = Math.floor(((room ?? 0) + gap - taken) / Math.max(1, sum(part.tracks.map(stepOf))) + 1e-6)
    const length = Math.max(1, Math.min(fitting, MAX_TRACKS / part.tracks.length / parts.length))
    return Array.from({ length }, () => part.tracks.map(size => ({ size, dropsEmpty: part.dropsEmpty }))).flat()
  })
}

function alignmentIn(around: Style, { style }: Box, axis: Axis): Alignment | 'normal' {
  const own = style[axis ? 'align-self' : 'justify-self']
  return logical(own === 'auto' ? around[axis ? 'align-items' : 'justify-items'] : own, around)
}

function demandOf(sized: Sized, axis: Axis, stretch: Stretch, least: () => number, most: () => number): Demand {
  const { box: { style }, size, min, margin } = sized
  const isAutomatic
    = style[axis ? 'min-height' : 'min-width'] === 'auto' && min[axis] === undefined && !isScroller(style)
  const byContent = isAutomatic ? 'content' : 'floor'
  const floor = limited(sized, axis, 0) + along(margin, axis)
  return { ...stretch, least, most, floor, minimum: size[axis] === undefined ? byContent : 'size' }
}

const lengthOf = (tracks: Tracks, { start, span }: Stretch): number =>
  sum(tracks[start + span - 1]!) - tracks[start]![0]

const endOf = (tracks: Tracks): number => sum(tracks.at(-1) ?? [])

class Grid {
  readonly items: Box[]
  readonly #style: Style
  readonly #meter: Meter
  readonly #areas: Pair<Stretch>[]
  readonly #sizes: Pair<TrackSize[]> = [[], []]
  readonly #explicit: Pair<number>
  /** For each line, counted from the template's first: how many tracks are kept before it. */
  readonly #lines: Pair<Map<number, number>> = [new Map(), new Map()]

  constructor(style: Style, children: Box[], room: Room, meter: Meter) {
    this.#style = style
    this.#meter = meter
    this.items = children.filter(child => !isAbsolute(child.style))
    const templates = [templateOf(style, 0, room[0]), templateOf(style, 1, room[1])] as const
    const styles = this.items.map(item => item.style)
    this.#explicit = [templates[0].length, templates[1].length]
    const { areas, counts, added } = placeInCells(style, styles, this.#explicit, meter)
    this.#areas = areas
    for (const axis of [0, 1] as const) {
      const implicit = style[axis ? 'grid-auto-rows' : 'grid-auto-columns']
      for (let index = 0; index < counts[axis]; index++) {
        const at = index - added[axis]
        const given = templates[axis][at]
        this.#lines[axis].set(at, this.#sizes[axis].length)
        if (given?.dropsEmpty && this.#dropIfEmpty(axis, this.#sizes[axis].length)) continue
        this.#sizes[axis].push(
          given?.size ?? implicit.at((at < 0 ? at : at - templates[axis].length) % implicit.length)!,
        )
      }
      this.#lines[axis].set(counts[axis] - added[axis], this.#sizes[axis].length)
    }
  }

  /** Whether any is in `fr` or in percent. */
  get hasRelativeRows(): boolean {
    return this.#sizes[1].some(({ max }) => typeof max === 'object' || typeof max === 'function')
  }

  /** The index of the item in the first cell that has one. */
  get firstItem(): number {
    const placeOf = ([column, row]: Pair<Stretch>): number => row.start * this.#sizes[0].length + column.start
    return this.#areas.reduce((first, area, index, all) => placeOf(area) < placeOf(all[first]!) ? index : first, 0)
  }

  /** Whether an item's width follows from the height of its rows. */
  get hasWidthsFromRows(): boolean {
    return this.items.some(box => ratioOf(box) && alignmentIn(this.#style, box, 1) === 'stretch')
  }

  /** `sizedRows` are those that an earlier sizing of the columns has led to. */
  columns(sizing: Partial<Sizing>, height?: number, sizedRows?: Tracks): Tracks {
    const demands = this.items.map((box, index) => {
      const [columns, rows] = this.#areas[index]!
      const room = sizedRows ? lengthOf(sizedRows, rows) : this.#fixedLengthOf(rows, height)
      const own = sizedIn(box, [undefined, room])
      const sized = ratioOf(box) ? this.#withStretchedHeight(own) : own
      return demandOf(
        sized,
        0,
        columns,
        () => contributionOf(sized, 'leastWidth'),
        () => contributionOf(sized, 'mostWidth'),
      )
    })
    return this.#tracks(0, demands, sizing)
  }

  rows(columns: Tracks, sizing: Partial<Sizing>, height?: number): Tracks {
    const demands = this.items.map((box, index) => {
      const [across, down] = this.#areas[index]!
      const { sized, height } = this.#fit(box, [lengthOf(columns, across), undefined])
      const outer = (): number => height + along(sized.margin, 1)
      return demandOf(sized, 1, down, outer, outer)
    })
    return this.#tracks(1, demands, sizing, height)
  }

  place(columns: Tracks, rows: Tracks, width: number): Placed[] {
    const placed = this.items.map((box, index) => {
      const [across, down] = this.#areas[index]!
      const room: Pair<number> = [lengthOf(columns, across), lengthOf(rows, down)]
      const fitted = this.#fit(box, room)
      const { margin } = fitted.sized
      const shareAlong = (axis: Axis): number =>
        margin[axis].includes('auto') ? 0 : shareOf(alignmentIn(this.#style, box, axis))
      fitted.x
        = columns[across.start]![0]
          + offsetIn(room[0], fitted.width, inReadingOrder(margin[0], this.#style), shareAlong(0))
      fitted.y = rows[down.start]![0] + offsetIn(room[1], fitted.height, margin[1], shareAlong(1))
      return mirrored(fitted, width, this.#style)
    })
    this.#alignBaselines(placed)
    return placed
  }

  /** The area that an absolute box names. */
  areaOf(style: Style, tracks: Pair<Tracks>, width: number): Sides<number | undefined> {
    const edgesAlong = (axis: Axis): Pair<number | undefined> => {
      const [first, last] = linesOfAbsolute(this.#style, style, axis, this.#explicit[axis])
        .map(line => line === undefined ? undefined : this.#lines[axis].get(line))
      const all = tracks[axis]
      const startAt = (line: number): number => all[line]?.[0] ?? endOf(all)
      const endAt = (line: number): number => line ? sum(all[line - 1]!) : startAt(0)
      return [first === undefined ? undefined : startAt(first), last === undefined ? undefined : endAt(last)]
    }
    const flipped = (edge?: number): number | undefined => edge === undefined ? undefined : width - edge
    const [start, end] = edgesAlong(0)
    return [this.#style.direction === 'rtl' ? [flipped(end), flipped(start)] : [start, end], edgesAlong(1)]
  }

  #alignBaselines(placed: Placed[]): void {
    const aligned = [...placed.keys()].filter(index => alignmentIn(this.#style, this.items[index]!, 1) === 'baseline')
    const ascentOf = (item: Placed): number =>
      orZero(item.sized.margin[1][0]) + (baselineOf(item, 'first') ?? item.height)
    const lowest = new Map<number, number>()
    const rowOf = (index: number): number => this.#areas[index]![1].start
    for (const index of aligned)
      lowest.set(rowOf(index), Math.max(lowest.get(rowOf(index)) ?? 0, ascentOf(placed[index]!)))
    for (const index of aligned) placed[index]!.y += lowest.get(rowOf(index))! - ascentOf(placed[index]!)
  }

  #dropIfEmpty(axis: Axis, index: number): boolean {
    const stretches = this.#areas.map(area => area[axis])
    this.#meter.step(stretches.length / 10)
    if (stretches.some(({ start, span }) => start <= index && index < start + span)) return false
    for (const stretch of stretches) stretch.start -= Number(stretch.start > index)
    return true
  }

  /** Of rows whose size does not depend on their content. */
  #fixedLengthOf({ start, span }: Stretch, room?: number): number | undefined {
    const lengths = this.#sizes[1]
      .slice(start, start + span)
      .map(({ max }) => (typeof max === 'object' ? undefined : resolve(max, room)))
    return lengths.includes(undefined) ? undefined : sum(lengths as number[]) + gapOf(this.#style, 1, room) * (span - 1)
  }

  #stretches({ box, size, margin }: Sized, axis: Axis): boolean {
    const alignment = alignmentIn(this.#style, box, axis)
    const hasOwnSize = box.replaced || (ratioOf(box) && (axis || size[1] !== undefined))
    return box.style[axis ? 'height' : 'width'] === 'auto' && !margin[axis].includes('auto')
      && (alignment === 'stretch' || (alignment === 'normal' && !hasOwnSize))
  }

  #withStretchedHeight(own: Sized): Sized {
    const { room: [, room], size, margin } = own
    return room !== undefined && this.#stretches(own, 1) ? { ...own, size: [size[0], room - along(margin, 1)] } : own
  }

  /** An item at the size that it takes in an area. */
  #fit(box: Box, room: [number, number | undefined]): Placed {
    const own = sizedIn(box, room)
    const sized = this.#withStretchedHeight(own)
    const stretches = this.#stretches(own, 0)
    return atWidth(sized, stretches ? limited(own, 0, room[0] - along(own.margin, 0)) : fittedWidth(sized, room[0]))
  }

  #tracks(axis: Axis, demands: Demand[], given: Partial<Sizing>, room = given.room): Tracks {
    const alignment = logical(this.#style[axis ? 'align-content' : 'justify-content'], this.#style)
    const stretches = alignment === 'normal' || alignment === 'stretch'
    const gap = gapOf(this.#style, axis, given.room)
    const sizing: Sizing = { gap, leastRoom: 0, mostRoom: Infinity, stretches, meter: this.#meter, ...given }
    const lengths = sizeTracks(this.#sizes[axis], demands, sizing)
    const free = room === undefined ? 0 : room - sum(lengths) - gap * (lengths.length - 1)
    const [first, between] = stretches ? [0, 0] : distribute(alignment, false, free, lengths.length)
    let at = first
    return lengths.map((length) => {
      const start = at
      at += length + gap + between
      return [start, length]
    })
  }
}

function arrangeGrid(style: Style, children: Box[], frame: Frame, meter: Meter): Arrangement {
  const { width, height, isDefinite, leastHeight, mostHeight } = frame
  const grid = new Grid(style, children, [width, isDefinite ? height : undefined], meter)
  let columns = grid.columns({ room: width }, isDefinite ? height : undefined)
  // Other rows overflow a `max-height`, and do not shrink to it.
  const room = isDefinite || grid.hasRelativeRows || height !== mostHeight ? height : undefined
  const sizing = { room, leastRoom: leastHeight, mostRoom: mostHeight }
  let rows = grid.rows(columns, sizing, height)
  if (height === undefined) return { height: endOf(rows), parts: [] }
  if (grid.hasWidthsFromRows) {
    columns = grid.columns({ room: width }, height, rows)
    rows = grid.rows(columns, sizing, height)
  }

  const placed = grid.place(columns, rows, width)
  const inFlow = placed.values()
  const anchorOf = (box: Box): Anchor => {
    const [across, down] = [shareOf(alignmentIn(style, box, 0)), shareOf(alignmentIn(style, box, 1))]
    return {
      kind: 'anchor',
      box,
      grid: style,
      area: { x: 0, y: 0, width, height },
      share: [style.direction === 'rtl' ? 1 - across : across, down],
    }
  }
  const first = placed[grid.firstItem]
  return {
    height,
    parts: children.map(box => isAbsolute(box.style) ? anchorOf(box) : inFlow.next().value!),
    baselineOf: () => first && first.y + (baselineOf(first, 'first') ?? first.height),
    areaOf: ofBox => grid.areaOf(ofBox, [columns, rows], width),
  }
}

/** `children` are in the order of their `order`. */
export function gridFormat(style: Style, children: Box[], meter: Meter): Format {
  return {
    fillsHeight: true,
    widthOf(wants, { height }) {
      const grid = new Grid(style, children, [undefined, height], meter)
      const columns = grid.columns({ wants }, height)
      if (!grid.hasWidthsFromRows) return endOf(columns)
      return endOf(grid.columns({ wants }, height, grid.rows(columns, { room: height }, height)))
    },
    arrange: frame => arrangeGrid(style, children, frame, meter),
  }
}
