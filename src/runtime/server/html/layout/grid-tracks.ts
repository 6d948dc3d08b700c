// "Grid Sizing" in the specification, for one axis.
import { largest, sum } from '../../../core/flex/item'
import type { Meter } from '../../../core/surface/surface'
import type { TrackSize } from '../style/grid'
import type { Stretch } from './grid-placement'
import { resolve } from './sizes'

type Intrinsic = 'auto' | 'min-content' | 'max-content'

interface Track {
  min: number | Intrinsic
  max: number | Intrinsic | 'flexible'
  fr: number
  base: number
  limit: number
  /** Whether its limit was set in this round, and may still grow. */
  isFresh?: boolean
}

/** What an item asks of its tracks, with its margins. */
export interface Demand extends Stretch {
  least: () => number
  most: () => number
  /** What it cannot do without, where it may be smaller than its content. */
  floor: number
  /** Whether its content or its own size decides its minimum. */
  minimum: 'content' | 'size' | 'floor'
}

export interface Sizing {
  gap: number
  /** Without it, the tracks are as small or as large as their content. */
  room?: number
  wants?: 'leastWidth' | 'mostWidth'
  leastRoom: number
  mostRoom: number
  stretches: boolean
  meter: Meter
}

function toTrack({ min, max }: TrackSize, room?: number): Track {
  const breadthOf = (given: TrackSize['min']): number | Intrinsic =>
    typeof given === 'string' ? given : resolve(given, room) ?? 'auto'
  const [least, most] = [breadthOf(min), typeof max === 'object' ? 'flexible' as const : breadthOf(max)]
  const base = typeof least === 'number' ? least : 0
  const limit = typeof most === 'number' ? Math.max(most, base) : Infinity
  return { min: least, max: most, fr: typeof max === 'object' ? max.fr : 0, base, limit }
}

/** Shares some room evenly among places that each take only so much. */
function shareOut(room: number, capacities: number[]): number[] {
  const shares = capacities.map(() => 0)
  const byCapacity = [...capacities.keys()].sort((a, b) => capacities[a]! - capacities[b]! || 0)
  byCapacity.forEach((index, done) => {
    shares[index] = Math.max(0, Math.min(capacities[index]!, room / (capacities.length - done)))
    room -= shares[index]
  })
  return shares
}

const isFlexible = (track: Track): boolean => track.max === 'flexible'
const hasIntrinsicMax = (track: Track): boolean => typeof track.max === 'string' && !isFlexible(track)
const hasMostAsMax = (track: Track): boolean => track.max === 'auto' || track.max === 'max-content'
const limitOf = (track: Track): number => track.limit === Infinity ? track.base : track.limit

interface Round {
  grows: 'base' | 'limit'
  affects: (track: Track) => boolean
  amountOf: (demand: Demand) => number
  /** The tracks that take what is left once all are at their limits. */
  overflowsInto: (track: Track) => boolean
}

class TrackSizer {
  readonly tracks: Track[]
  readonly #sizing: Sizing

  constructor(sizes: TrackSize[], sizing: Sizing) {
    this.tracks = sizes.map(size => toTrack(size, sizing.room))
    this.#sizing = sizing
  }

  fitContent(demands: Demand[]): void {
    const groups = new Map<number, Demand[]>()
    for (const demand of demands) {
      const turn = this.#spanned(demand).some(isFlexible) ? Infinity : demand.span
      if (!groups.has(turn)) groups.set(turn, [])
      groups.get(turn)!.push(demand)
    }
    for (const [turn, group] of [...groups].sort(([a], [b]) => a - b)) {
      for (const round of this.#rounds(turn === Infinity)) this.#grow(group, round, turn === Infinity)
    }
    for (const track of this.tracks) track.limit = limitOf(track)
  }

  maximize(): void {
    const { room, wants } = this.#sizing
    if (room === undefined && wants === 'leastWidth') return
    const shares = shareOut(this.#free(room ?? Infinity), this.tracks.map(track => track.limit - track.base))
    this.tracks.forEach((track, index) => Object.assign(track, { base: track.base + shares[index]! }))
  }

  flex(demands: Demand[]): void {
    const { room, wants, leastRoom, mostRoom } = this.#sizing
    const flexible = this.tracks.filter(isFlexible)
    if (!flexible.length || (room === undefined && wants === 'leastWidth')) return
    const byContent = (): number =>
      largest([
        ...flexible.map(track => track.base / Math.max(1, track.fr)),
        ...demands.map(demand =>
          this.#spanned(demand).some(isFlexible) ? this.#fraction(this.#spanned(demand), demand.most()) : 0,
        ),
      ])
    let fraction = room === undefined ? byContent() : this.#fraction(this.tracks, room)
    const total = sum(this.tracks.map(track => Math.max(track.base, track.fr * fraction))) + this.#gaps(this.tracks)
    if (room === undefined && total < leastRoom) fraction = this.#fraction(this.tracks, leastRoom)
    if (room === undefined && total > mostRoom) fraction = this.#fraction(this.tracks, mostRoom)
    for (const track of flexible) track.base = Math.max(track.base, track.fr * fraction)
  }

  stretch(): void {
    const { room, leastRoom, stretches } = this.#sizing
    const automatic = stretches ? this.tracks.filter(track => track.max === 'auto') : []
    const share = Math.max(0, this.#free(room ?? leastRoom)) / automatic.length
    for (const track of automatic) track.base += share
  }

  #spanned({ start, span }: Stretch): Track[] {
    this.#sizing.meter.step(span / 10)
    return this.tracks.slice(start, start + span)
  }

  #gaps(tracks: Track[]): number {
    return this.#sizing.gap * Math.max(0, tracks.length - 1)
  }

  #free(room: number): number {
    return room - sum(this.tracks.map(track => track.base)) - this.#gaps(this.tracks)
  }

  /** The size of `1fr` at which some tracks fill some room. */
  #fraction(tracks: Track[], room: number): number {
    let flexible = new Set(tracks.filter(isFlexible))
    for (;;) {
      const left = room - this.#gaps(tracks) - sum(tracks.map(track => flexible.has(track) ? 0 : track.base))
      const fraction = left / Math.max(1, sum([...flexible].map(track => track.fr)))
      const kept = [...flexible].filter(track => track.fr * fraction >= track.base)
      if (kept.length === flexible.size) return Math.max(0, fraction)
      flexible = new Set(kept)
    }
  }

  #minimumOf(demand: Demand): number {
    if (demand.minimum === 'size') return demand.least()
    const tracks = this.#spanned(demand)
    const holdsContent = demand.minimum === 'content' && tracks.some(track => track.min === 'auto')
      && (tracks.length === 1 || !tracks.some(isFlexible))
    if (!holdsContent) return demand.floor
    const most = sum(tracks.map(({ max }) => typeof max === 'number' ? max : Infinity)) + this.#gaps(tracks)
    return Math.max(demand.floor, Math.min(demand.least(), most))
  }

  #rounds(isOfFlexible: boolean): Round[] {
    const least = (demand: Demand): number => demand.least()
    const most = (demand: Demand): number => demand.most()
    const ofBase = (
      affects: Round['affects'],
      amountOf: Round['amountOf'],
      overflowsInto: Round['affects'],
    ): Round => ({
      grows: 'base',
      affects: track => affects(track) && (!isOfFlexible || isFlexible(track)),
      amountOf,
      overflowsInto,
    })
    const bases = [
      ofBase(({ min }) => typeof min === 'string', demand => this.#minimumOf(demand), hasIntrinsicMax),
      ofBase(({ min }) => min === 'min-content' || min === 'max-content', least, hasIntrinsicMax),
      ofBase(({ min }) => min === 'max-content', most, hasMostAsMax),
    ]
    return isOfFlexible
      ? bases
      : [
          ...bases,
          { grows: 'limit', affects: hasIntrinsicMax, amountOf: least, overflowsInto: hasIntrinsicMax },
          { grows: 'limit', affects: hasMostAsMax, amountOf: most, overflowsInto: hasMostAsMax },
        ]
  }

  #sharesOf(demand: Demand, round: Round, isOfFlexible: boolean): [Track, number][] {
    const spanned = this.#spanned(demand)
    const affected = spanned.filter(round.affects)
    if (!affected.length) return []
    const sizeOf = round.grows === 'base' ? (track: Track): number => track.base : limitOf
    const extra = Math.max(0, round.amountOf(demand) - sum(spanned.map(sizeOf)) - this.#gaps(spanned))
    const factors = isOfFlexible ? sum(affected.map(track => track.fr)) : 0
    if (factors) return affected.map(track => [track, extra * track.fr / factors])
    const shares = shareOut(extra, affected.map(track => track.isFresh ? Infinity : track.limit - sizeOf(track)))
    const takers = new Set(affected.some(round.overflowsInto) ? affected.filter(round.overflowsInto) : affected)
    const rest = (extra - sum(shares)) / takers.size
    return affected.map((track, index) => [track, shares[index]! + (takers.has(track) ? rest : 0)])
  }

  #grow(demands: Demand[], round: Round, isOfFlexible: boolean): void {
    const planned = new Map<Track, number>()
    for (const [track, share] of demands.flatMap(demand => this.#sharesOf(demand, round, isOfFlexible))) {
      planned.set(track, Math.max(planned.get(track) ?? 0, share))
    }
    for (const track of this.tracks) {
      const growth = planned.get(track)
      track.isFresh = round.grows === 'limit' && round.affects === hasIntrinsicMax && track.limit === Infinity
      if (growth === undefined) continue
      if (round.grows === 'base') track.base += growth
      track.limit = round.grows === 'base' ? Math.max(track.limit, track.base) : limitOf(track) + growth
    }
  }
}

export function sizeTracks(sizes: TrackSize[], demands: Demand[], sizing: Sizing): number[] {
  const sizer = new TrackSizer(sizes, sizing)
  sizer.fitContent(demands)
  sizer.maximize()
  sizer.flex(demands)
  sizer.stretch()
  return sizer.tracks.map(track => track.base)
}
