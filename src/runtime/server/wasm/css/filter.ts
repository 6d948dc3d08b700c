import { isFunctionNode } from '@csstools/css-parser-algorithms'
import { BLACK, parseColor, partsOf, withoutSpaces } from '../../color/color'
import type { Color } from '../../color/color'

/** One function of a CSS filter. Lengths are in pixels. */
export type Filter
  = | { kind: 'blur', sigma: number }
    | { kind: 'shadow', x: number, y: number, sigma: number, color: Color }
    | { kind: 'matrix', matrix: number[] }

type Rows = [number[], number[], number[]]

const QUANTITY = /^([-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)([a-z%]*)$/i
const LENGTH = { px: 1 }
const AMOUNT = { '': 1, '%': 0.01 }
const ANGLE = { deg: Math.PI / 180, grad: Math.PI / 200, rad: 1, turn: 2 * Math.PI }

// The matrices of Filter Effects 1.
const UNCHANGED: Rows = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
const allRows = (row: number[]): Rows => [row, row, row]
const GRAY = allRows([0.2126, 0.7152, 0.0722])
const LUMINANCE = allRows([0.213, 0.715, 0.072])
const SEPIA: Rows = [[0.393, 0.769, 0.189], [0.349, 0.686, 0.168], [0.272, 0.534, 0.131]]
const QUARTER_TURN: Rows = [[-0.213, -0.715, 0.928], [0.143, 0.14, -0.283], [-0.787, 0.715, 0.072]]

/** Skia's 4 x 5 matrix, for a weighted sum of colour matrices. */
function matrixOf(terms: [weight: number, rows: Rows][], offset = 0, opacity = 1): number[] {
  const at = (row: number, column: number): number =>
    terms.reduce((sum, [weight, rows]) => sum + weight * rows[row]![column]!, 0)
  return [...[0, 1, 2].flatMap(row => [at(row, 0), at(row, 1), at(row, 2), 0, offset]), 0, 0, 0, opacity, 0]
}

const towards = (rows: Rows, part: number): number[] => matrixOf([[1 - part, UNCHANGED], [part, rows]])
const atMostWhole = (amount: number): number => Math.min(1, amount)

export const saturation = (amount: number): number[] => towards(LUMINANCE, 1 - amount)

export const hueRotation = (angle: number): number[] =>
  matrixOf([[1 - Math.cos(angle), LUMINANCE], [Math.cos(angle), UNCHANGED], [Math.sin(angle), QUARTER_TURN]])

const BY_AMOUNT = new Map<string, (amount: number) => number[]>([
  ['brightness', amount => matrixOf([[amount, UNCHANGED]])],
  ['contrast', amount => matrixOf([[amount, UNCHANGED]], (1 - amount) / 2)],
  ['grayscale', amount => towards(GRAY, atMostWhole(amount))],
  ['invert', amount => matrixOf([[1 - 2 * atMostWhole(amount), UNCHANGED]], atMostWhole(amount))],
  ['opacity', amount => matrixOf([[1, UNCHANGED]], 0, atMostWhole(amount))],
  ['saturate', saturation],
  ['sepia', amount => towards(SEPIA, atMostWhole(amount))],
])

/** Not a number unless it is in one of the units, or a bare zero. */
export function readQuantity(text: string, units: Record<string, number>): number {
  const [, amount, unit = ''] = QUANTITY.exec(text.trim().toLowerCase()) ?? []
  if (!unit && Number(amount) === 0) return 0
  return Number(amount) * (Object.hasOwn(units, unit) ? units[unit]! : Number.NaN)
}

function readShadow(args: string[]): Filter | undefined {
  const colorAt = [0, args.length - 1].find(index => parseColor(args[index] ?? ''))
  const lengths = args.filter((_, index) => index !== colorAt).map(text => readQuantity(text, LENGTH))
  const [x = Number.NaN, y = Number.NaN, sigma = 0] = lengths
  if (lengths.length > 3 || !Number.isFinite(x + y + sigma) || sigma < 0) return
  return { kind: 'shadow', x, y, sigma, color: colorAt === undefined ? BLACK : parseColor(args[colorAt]!)! }
}

function readHueRotation(angle: number): Filter | undefined {
  return Number.isFinite(angle) ? { kind: 'matrix', matrix: hueRotation(angle) } : undefined
}

function readFunction(name: string, args: string[]): Filter | undefined {
  if (name === 'drop-shadow') return readShadow(args)
  if (args.length > 1) return
  if (name === 'hue-rotate') return readHueRotation(readQuantity(args[0] ?? '0', ANGLE))
  const amount = name === 'blur' ? readQuantity(args[0] ?? '0', LENGTH) : readQuantity(args[0] ?? '1', AMOUNT)
  if (!Number.isFinite(amount) || amount < 0) return
  if (name === 'blur') return { kind: 'blur', sigma: amount }
  const matrix = BY_AMOUNT.get(name)?.(amount)
  return matrix && { kind: 'matrix', matrix }
}

/** Reads a CSS filter whose lengths are in px. Nothing if any of it is invalid. */
export function parseFilter(css: string): Filter[] | undefined {
  if (css.trim().toLowerCase() === 'none') return []
  const filters = partsOf(css).map(part =>
    isFunctionNode(part) && readFunction(part.getName().toLowerCase(), withoutSpaces(part.value).map(String)))
  return filters.length && filters.every(filter => !!filter) ? filters : undefined
}
