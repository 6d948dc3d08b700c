// Numbers, lengths and angles, with calc() and its kin.
import { clamp } from '../../../core/geometry/units'
import { isMark, readAll, splitAt } from './values'
import type { Value } from './values'

/** Pixels, or a way to find them once it is known what a percentage is of. */
export type Length = number | ((whole: number) => number)

/** The pixels in a unit that depends on the font or the card. */
export type Units = (unit: string) => number | undefined

interface Quantity {
  type: 'number' | 'length' | 'angle' | 'percentage'
  amount: Length
}

/** Chromium's largest length. */
const LARGEST = 33_554_428
const PIXELS = new Map(Object.entries({ px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 9.6 / 2.54 }))
const DEGREES = new Map(Object.entries({ deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }))
const CONSTANTS = new Map(Object.entries({ 'infinity': Infinity, '-infinity': -Infinity, 'pi': Math.PI, 'e': Math.E }))
const FUNCTIONS = new Map<string, (...amounts: number[]) => number>(Object.entries({
  '(': (amount: number) => amount,
  'calc': (amount: number) => amount,
  'min': Math.min,
  'max': Math.max,
  'clamp': (least: number, wanted: number, most: number) => Math.max(least, Math.min(wanted, most)),
  'abs': Math.abs,
}))

export const percent = (amount: number): Length => whole => whole * amount / 100
export const lengthAt = (length: Length, whole: number): number => typeof length === 'number' ? length : length(whole)

function combine(parts: Quantity[], work: (...amounts: number[]) => number): Quantity {
  const types = parts.map(part => part.type)
  const type = (['length', 'angle', 'percentage'] as const).find(one => types.includes(one)) ?? 'number'
  const at = (whole: number): number => work(...parts.map(part => lengthAt(part.amount, whole)))
  return { type, amount: parts.every(part => typeof part.amount === 'number') ? at(0) : at }
}

function productOf(values: Value[], units: Units): Quantity | undefined {
  const factors = readAll(values.filter((_, index) => index % 2 === 0), (value) => {
    const constant = value.kind === 'word' ? CONSTANTS.get(value.text) : undefined
    return constant ? { type: 'number' as const, amount: constant } : evaluate(value, units)
  })
  const signs = values.filter((_, index) => index % 2)
  if (factors?.length !== signs.length + 1 || !signs.every(sign => isMark(sign, '*') || isMark(sign, '/'))) return
  return combine(factors, (...amounts) =>
    amounts.reduce((product, amount, index) => isMark(signs[index - 1], '/') ? product / amount : product * amount))
}

function sumOf(values: Value[], units: Units): Quantity | undefined {
  const parts = splitAt(values, '+').flatMap(added =>
    splitAt(added, '-').map((term, index) => ({ term, sign: index ? -1 : 1 })))
  const terms = readAll(parts, ({ term }) => productOf(term, units))
  return terms && combine(terms, (...amounts) =>
    amounts.reduce((sum, amount, index) => sum + amount * parts[index]!.sign, 0))
}

function evaluate({ kind, text, amount, values }: Value, units: Units): Quantity | undefined {
  if (kind === 'call') {
    const work = FUNCTIONS.get(text)
    const parts = work && readAll(splitAt(values, ','), part => sumOf(part, units))
    return parts && combine(parts, work)
  }
  if (kind !== 'number') return
  if (!text) return { type: 'number', amount }
  if (text === '%') return { type: 'percentage', amount: percent(amount) }
  if (DEGREES.has(text)) return { type: 'angle', amount: amount * DEGREES.get(text)! }
  const pixels = PIXELS.get(text) ?? units(text)
  return pixels === undefined ? undefined : { type: 'length', amount: amount * pixels }
}

const finite = (amount: number): number => clamp(amount || 0, -LARGEST, LARGEST)

function readAs(type: Quantity['type'], value: Value | undefined, units: Units): Length | undefined {
  const found = value && evaluate(value, units)
  if (!found || (found.type !== type && found.type !== 'percentage' && found.amount !== 0)) return
  const { amount } = found
  return typeof amount === 'number' ? finite(amount) : whole => finite(amount(whole))
}

const ifPlain = (amount: Length | undefined): number | undefined => typeof amount === 'number' ? amount : undefined

export const readLength = (value: Value | undefined, units: Units): Length | undefined => readAs('length', value, units)
/** A length that may not be a percentage. */
export const readPixels = (value: Value | undefined, units: Units): number | undefined =>
  ifPlain(readLength(value, units))
/** In degrees, or as a percentage. */
export const readSweep = (value: Value | undefined, units: Units): Length | undefined => readAs('angle', value, units)
export const readDegrees = (value: Value | undefined, units: Units): number | undefined =>
  ifPlain(readSweep(value, units))

export function readNumber(value: Value | undefined, units: Units): number | undefined {
  const found = value && evaluate(value, units)
  return found?.type === 'number' ? finite(lengthAt(found.amount, 0)) : undefined
}

/** A number, or a percentage of 1. */
export function readFactor(value: Value | undefined, units: Units): number | undefined {
  const factor = readAs('number', value, units)
  return factor === undefined ? undefined : lengthAt(factor, 1)
}

export const isNumeric = ({ kind, text }: Value): boolean =>
  kind === 'number' || (kind === 'call' && FUNCTIONS.has(text))
