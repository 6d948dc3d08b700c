// Shadows, filters and transforms.
import { IDENTITY, multiply, rotation, scaling, translation } from '../../../core/geometry/matrix'
import type { Matrix } from '../../../core/geometry/matrix'
import type { Size } from '../../../core/geometry/units'
import { readColor } from '../css/colors'
import type { Color } from '../css/colors'
import { isNumeric, lengthAt, readDegrees, readFactor, readLength, readNumber, readPixels } from '../css/numbers'
import { isMark, isWord, readAll } from '../css/values'
import type { Value } from '../css/values'
import { listOf, orNone } from './readers'
import type { Context, Reader } from './readers'

export interface Shadow {
  x: number
  y: number
  blur: number
  spread: number
  color: Color
  isInset: boolean
}

export interface Filter {
  /** A canvas's filter ignores the transform, so it is written once the scale is known. */
  cssAt: (scale: number) => string
  /** How far it spreads what it is given. */
  reach: number
}

/** Percentages are of the element's size. */
export type Transform = (size: Size) => Matrix

const BY_FACTOR = ['brightness', 'contrast', 'grayscale', 'invert', 'opacity', 'saturate', 'sepia']

/** How far past its shape a shadow can show. */
export const reachOf = ({ x, y, blur, spread }: Shadow): number =>
  Math.ceil(1.5 * blur + Math.abs(spread) + Math.abs(x) + Math.abs(y)) + 1

const shadow: Reader<Shadow> = (values, context) => {
  const lengths = readAll(values.filter(isNumeric), value => readPixels(value, context.units)) ?? []
  const [given, extra] = values.filter(value => !isNumeric(value) && !isWord(value, 'inset'))
  const color = given ? readColor(given, context) : context.color()
  const [x, y, blur = 0, spread = 0] = lengths
  if (x === undefined || y === undefined || !color || extra || blur < 0) return
  return { x, y, blur, spread, color, isInset: values.some(value => isWord(value, 'inset')) }
}

export const shadows = orNone(listOf(shadow))

function readFilter({ kind, text: name, values }: Value, context: Context): Filter | undefined {
  if (kind !== 'call') return
  const [given] = values
  if (name === 'drop-shadow') {
    const cast = shadow(values, context)
    if (!cast) return
    const lengthsAt = (scale: number): string => [cast.x, cast.y, cast.blur].map(one => `${one * scale}px`).join(' ')
    // This blur is a deviation, and so twice as wide as a box's.
    return { cssAt: scale => `drop-shadow(${lengthsAt(scale)} ${cast.color.css})`, reach: 2 * reachOf(cast) }
  }
  if (name === 'blur') {
    const radius = given ? readPixels(given, context.units) : 0
    if (radius === undefined || radius < 0) return
    return { cssAt: scale => `blur(${radius * scale}px)`, reach: 3 * radius }
  }
  const isTurn = name === 'hue-rotate'
  const amount = given ? (isTurn ? readDegrees : readFactor)(given, context.units) : Number(!isTurn)
  if (amount === undefined || !(isTurn || (BY_FACTOR.includes(name) && amount >= 0))) return
  return { cssAt: () => `${name}(${amount}${isTurn ? 'deg' : ''})`, reach: 0 }
}

export const filters = orNone((values, context) => readAll(values, value => readFilter(value, context)))

const toRadians = (degrees: number): number => degrees * Math.PI / 180

/** A step towards the viewer changes nothing without a perspective. */
export const translate: Reader<Transform> = (values, { units }) => {
  const [x, y = 0] = readAll(values, value => readLength(value, units)) ?? []
  return x === undefined ? undefined : ({ width, height }) => translation(lengthAt(x, width), lengthAt(y, height))
}

export const scale: Reader<Transform> = (values, { units }) => {
  const [x, y] = readAll(values, value => readFactor(value, units)) ?? []
  return x === undefined ? undefined : () => scaling(x, y ?? x)
}

export const rotate: Reader<Transform> = (values, { units }) => {
  const degrees = values.length === 1 ? readDegrees(values[0], units) : undefined
  return degrees === undefined ? undefined : () => rotation(toRadians(degrees))
}

const skew: Reader<Transform> = (values, { units }) => {
  const [x, y = 0] = readAll(values, value => readDegrees(value, units)) ?? []
  return x === undefined ? undefined : () => ({ ...IDENTITY, c: Math.tan(toRadians(x)), b: Math.tan(toRadians(y)) })
}

const matrix: Reader<Transform> = (values, { units }) => {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f] = readAll(values, value => readNumber(value, units)) ?? []
  return f === undefined ? undefined : () => ({ a, b, c, d, e, f })
}

/** As `scaleX()` and the like: the other axes get the number that changes nothing. */
const along = (axis: number, read: Reader<Transform>, amount: number): Reader<Transform> => ([given], context) =>
  given && read([0, 1].map(index => index === axis ? given : { ...given, kind: 'number', text: '', amount }), context)

const TRANSFORMS = new Map(Object.entries({
  matrix,
  translate,
  translate3d: translate,
  translatex: along(0, translate, 0),
  translatey: along(1, translate, 0),
  translatez: along(2, translate, 0),
  scale,
  scale3d: scale,
  scalex: along(0, scale, 1),
  scaley: along(1, scale, 1),
  rotate,
  rotatez: rotate,
  skew,
  skewx: along(0, skew, 0),
  skewy: along(1, skew, 0),
}))

export const transform: Reader<Transform> = (values, context) => {
  const steps = readAll(values, ({ text, values }) =>
    TRANSFORMS.get(text)?.(values.filter(value => !isMark(value, ',')), context))
  return steps && (size => steps.reduce((product, step) => multiply(product, step(size)), IDENTITY))
}
