// What the tables of properties are made of.
import { readColor } from '../css/colors'
import type { Color, ColorContext } from '../css/colors'
import { readLength, readNumber } from '../css/numbers'
import type { Length, Units } from '../css/numbers'
import { isWord, readAll, splitAt } from '../css/values'
import type { Value } from '../css/values'

/** What a value may depend on. */
export interface Context extends ColorContext {
  units: Units
  inherited: { fontSize: number, fontWeight: number }
}

/** Gives nothing for a value that is invalid, or outside the subset. */
export type Reader<Result> = (values: Value[], context: Context) => Result | undefined

export interface Longhand<Result> {
  initial: Result
  read: Reader<Result>
  inherits: boolean
}

export const SIDES = ['top', 'right', 'bottom', 'left'] as const
export const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'] as const
export type Side = typeof SIDES[number]

export const own = <Result>(read: Reader<Result>, initial: NoInfer<Result>): Longhand<Result> =>
  ({ initial, read, inherits: false })
export const inherited = <Result>(read: Reader<Result>, initial: NoInfer<Result>): Longhand<Result> =>
  ({ initial, read, inherits: true })

/** The same longhand under several names. */
export const named = <Name extends string, Result>(
  names: Name[],
  longhand: Longhand<Result>,
): Record<Name, Longhand<Result>> =>
  Object.fromEntries(names.map(name => [name, longhand])) as Record<Name, Longhand<Result>>

export const single = <Result>(read: (value: Value, context: Context) => Result | undefined): Reader<Result> =>
  (values, context) => values.length === 1 ? read(values[0]!, context) : undefined

export const oneOf = <const Word extends string>(...words: Word[]): Reader<Word> =>
  single(value => isWord(value, ...words) ? value.text as Word : undefined)

/** For words that stand for something else. Several may be joined by spaces. */
export function meaning<const Result>(meanings: Record<string, Result>): Reader<Result> {
  const byWords = new Map(Object.entries(meanings))
  return values => byWords.get(values.map(value => value.kind === 'word' ? value.text : '?').join(' '))
}

export const either = <First, Second>(first: Reader<First>, second: Reader<Second>): Reader<First | Second> =>
  (values, context) => first(values, context) ?? second(values, context)

export const listOf = <Result>(read: Reader<Result>): Reader<Result[]> =>
  (values, context) => readAll(splitAt(values, ','), part => read(part, context))

export const orNone = <Result>(read: Reader<Result[]>): Reader<Result[]> =>
  (values, context) => values.length === 1 && isWord(values[0], 'none') ? [] : read(values, context)

export const length: Reader<Length> = single((value, { units }) => readLength(value, units))
export const number: Reader<number> = single((value, { units }) => readNumber(value, units))
export const integer: Reader<number> = single((value, { units }) => {
  const amount = readNumber(value, units)
  return amount && Math.round(amount)
})

/** A negative one is invalid, unless it is the result of a calculation. */
export const extent: Reader<Length> = single((value, { units }) => {
  const given = value.amount < 0 ? undefined : readLength(value, units)
  return typeof given === 'function' ? whole => Math.max(0, given(whole)) : given && Math.max(0, given)
})

/** `currentcolor` is kept as a word, so that it follows the colour of an element that inherits it. */
export const paint: Reader<Color | 'currentcolor'> = either(oneOf('currentcolor'), single(readColor))
