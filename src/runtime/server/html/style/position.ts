import type { Pair } from '../../../core/flex/item'
import { lengthAt, percent, readLength } from '../css/numbers'
import type { Length } from '../css/numbers'
import { isWord } from '../css/values'
import type { Value } from '../css/values'
import type { Context, Reader } from './readers'

export type Position = Pair<Length>

const PLACES = new Map(Object.entries({ left: 0, top: 0, center: 50, right: 100, bottom: 100 }))

export const CENTER: Position = [percent(50), percent(50)]
export const isPlace = (value: Value): boolean => value.kind === 'word' && PLACES.has(value.text)

/** A side or a length, or a side with the distance from it. */
function readAxis([first, second]: Value[], { units }: Context): Length | undefined {
  if (!first) return percent(50)
  if (!isPlace(first)) return readLength(first, units)
  if (!second) return percent(PLACES.get(first.text)!)
  const distance = readLength(second, units)
  return distance === undefined || !PLACES.get(first.text) ? distance : whole => whole - lengthAt(distance, whole)
}

/** As in `background-position`, with one to four values. */
export const position: Reader<Position> = (values, context) => {
  const cut = values.length > 2 && !isPlace(values[1]!) ? 2 : 1
  const axes = [values.slice(0, cut), values.slice(cut)]
  if (isWord(axes[0]![0], 'top', 'bottom') || isWord(axes[1]![0], 'left', 'right')) axes.reverse()
  const [x, y] = axes.map(axis => readAxis(axis, context))
  return !values.length || values.length > 4 || x === undefined || y === undefined ? undefined : [x, y]
}
