import { readNumber } from '../css/numbers'
import type { Length } from '../css/numbers'
import { isCall, isWord, readAll, splitAt } from '../css/values'
import type { Value } from '../css/values'
import { either, extent, meaning, named, oneOf, orNone, own } from './readers'
import type { Context, Reader } from './readers'

export type Breadth = Length | 'auto' | 'min-content' | 'max-content'

export interface TrackSize {
  min: Breadth
  max: Breadth | { fr: number }
}

/** Tracks that repeat as often as they fit. */
export interface Repetition {
  tracks: TrackSize[]
  dropsEmpty: boolean
}

/** One end of an item's place. With nothing set, it is `auto`. */
export interface GridLine {
  line?: number
  span?: number
  area?: string
}

/** Along either axis. */
export const MAX_TRACKS = 1000

const breadth: Reader<Breadth> = either(extent, oneOf('auto', 'min-content', 'max-content'))

function readMax(values: Value[], context: Context): TrackSize['max'] | undefined {
  const [first] = values
  return first?.kind === 'number' && first.text === 'fr' ? { fr: Math.max(0, first.amount) } : breadth(values, context)
}

function readTrack(value: Value, context: Context): TrackSize | undefined {
  const [least = [], most = least] = isCall(value, 'minmax') ? splitAt(value.values, ',') : [[value]]
  const max = readMax(most, context)
  const min = most === least && typeof max === 'object' ? 'auto' : breadth(least, context)
  return min === undefined || max === undefined ? undefined : { min, max }
}

const trackList: Reader<TrackSize[]> = (values, context) =>
  values.length ? readAll(values, value => readTrack(value, context)) : undefined

function readRepeat({ values }: Value, context: Context): (TrackSize | Repetition)[] | undefined {
  const [[times] = [], given = []] = splitAt(values, ',')
  const tracks = trackList(given, context)
  if (!tracks) return
  if (isWord(times, 'auto-fill', 'auto-fit')) return [{ tracks, dropsEmpty: isWord(times, 'auto-fit') }]
  const count = readNumber(times, context.units) ?? 0
  return count >= 1 && count * tracks.length <= MAX_TRACKS
    ? Array.from({ length: count }, () => tracks).flat()
    : undefined
}

const template: Reader<(TrackSize | Repetition)[]> = (values, context) => {
  const parts = values.length > MAX_TRACKS
    ? undefined
    : readAll(values, value => isCall(value, 'repeat') ? readRepeat(value, context) : trackList([value], context))
  const tracks = parts?.flat()
  return tracks && tracks.length <= MAX_TRACKS ? tracks : undefined
}

const areas: Reader<string[][]> = values =>
  readAll(values, ({ kind, text }) => kind === 'string' ? text.toLowerCase().trim().split(/\s+/) : undefined)

const gridLine: Reader<GridLine> = (values, { units }) => {
  const [first, ...others] = values.filter(value => !isWord(value, 'span'))
  if (!first || others.length) return
  if (values.length === 1 && first.kind === 'word') return isWord(first, 'auto') ? {} : { area: first.text }
  const amount = Math.round(readNumber(first, units) ?? 0)
  if (!amount || Math.abs(amount) > MAX_TRACKS) return
  if (values.length === 1) return { line: amount }
  return amount > 0 ? { span: amount } : undefined
}

const flow = either(oneOf('row', 'column'), meaning({
  'dense': 'row dense',
  'row dense': 'row dense',
  'column dense': 'column dense',
}))

export const GRID = {
  ...named(['grid-template-columns', 'grid-template-rows'], own(orNone(template), [])),
  ...named(['grid-auto-columns', 'grid-auto-rows'], own(trackList, [{ min: 'auto', max: 'auto' }])),
  'grid-template-areas': own(orNone(areas), []),
  'grid-auto-flow': own(flow, 'row'),
  ...named(['grid-column-start', 'grid-column-end', 'grid-row-start', 'grid-row-end'], own(gridLine, {})),
}
