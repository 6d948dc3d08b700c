// CSS's gradients as a list's.
import { TURN } from '../geometry/arcs'
import { clamp } from '../geometry/units'
import type { Bounds, Point } from '../geometry/units'
import type { Gradient } from '../table/styles'
import { MAX_STOPS, readStops, splitOutsideBrackets } from './css-stops'
import type { Stop } from './css-stops'
import type { ShapeList } from './kind'
import { toLength } from './lengths'

export interface CssGradient {
  gradient: Gradient
  /** For an oval one: the transform that makes it so. */
  stretching?: ShapeList
}

/** A gradient before its stops. */
interface Geometry extends Pick<CssGradient, 'stretching'> {
  /** Reads a stop's position, as a part of the whole. */
  positionOf: (word: string) => number
  /** The least and the most position that the shape shows. */
  shown: [number, number]
  between: (from: number, to: number, stops: Stop[]) => Gradient
}

const GRADIENT = /^\s*(repeating-)?(linear|radial|conic)-gradient\((.*)\)\s*$/is
const STARTS_WITH_NO_COLOR = /^(?:[-+.\d]|(?:to|at|from|in|circle|ellipse|closest|farthest)\b)/
const COLOR_SPACE = /\bin [\w-]+(?: \w+ hue)?/
const ANGLES: Record<string, number> = { 'deg': 360, 'grad': 400, 'rad': TURN, 'turn': 1, '%': 100 }
const SIDES: Record<string, string> = { left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }
const MAX_LENGTH = 4000

export const isCssGradient = (style: unknown): style is string =>
  typeof style === 'string' && style[0] !== '#' && style.length <= MAX_LENGTH && GRADIENT.test(style)

/** The most characters and stops that reading a style may go through. */
export const workFor = (style: unknown): number =>
  isCssGradient(style) ? style.length + (/^\s*repeating/i.test(style) ? MAX_STOPS : 0) : 0

function turnsIn(word: string): number {
  const amount = Number.parseFloat(word)
  return amount && amount / ANGLES[/[a-z%]*$/.exec(word)![0]]!
}

function lengthIn(word: string, whole: number): number {
  const length = toLength(word) ?? Number.NaN
  return typeof length === 'number' ? length : length.percent * whole / 100
}

function centerIn(words: string[], { x, y, width, height }: Bounds): Point {
  const [first = 'center', second = 'center'] = words.includes('at') ? words.slice(words.indexOf('at') + 1) : []
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second)
  const [across, down] = (isSwapped ? [second, first] : [first, second]).map(word => SIDES[word] ?? word)
  return { x: x + lengthIn(across!, width), y: y + lengthIn(down!, height) }
}

function linear(words: string[], bounds: Bounds): Geometry {
  const { width, height } = bounds
  const sign = (plus: string, minus: string): number => Number(words.includes(plus)) - Number(words.includes(minus))
  // Towards a corner, the line is at right angles to the diagonal between the two beside it.
  const angle = words[0] === 'to'
    ? Math.atan2(sign('right', 'left') * (height || 1), sign('top', 'bottom') * (width || 1))
    : turnsIn(words[0] ?? '180deg') * TURN
  const length = Math.abs(width * Math.sin(angle)) + Math.abs(height * Math.cos(angle))
  const center = centerIn([], bounds)
  const x = (part: number): number => center.x + (part - 0.5) * length * Math.sin(angle)
  const y = (part: number): number => center.y - (part - 0.5) * length * Math.cos(angle)
  return {
    positionOf: word => lengthIn(word, length) / length,
    shown: [0, 1],
    between: (from, to, stops) => ({ kind: 'linear', x0: x(from), y0: y(from), x1: x(to), y1: y(to), stops }),
  }
}

function radial(words: string[], bounds: Bounds): Geometry {
  const { x, y } = centerIn(words, bounds)
  const shape = words.slice(0, words.includes('at') ? words.indexOf('at') : undefined)
  const lengths = shape.filter(word => toLength(word) !== undefined)
  const size = shape.find(word => /^(?:closest|farthest)/.test(word)) ?? 'farthest-corner'
  const pick = size.startsWith('closest') ? Math.min : Math.max
  const across = [x - bounds.x, bounds.x + bounds.width - x].map(Math.abs)
  const down = [y - bounds.y, bounds.y + bounds.height - y].map(Math.abs)
  const isCorner = size.endsWith('corner')
  let radii = [pick(...across), pick(...down)]
  if (lengths.length) radii = [lengthIn(lengths[0]!, bounds.width), lengthIn(lengths.at(-1)!, bounds.height)]
  else if (shape.includes('circle')) radii = [isCorner ? Math.hypot(...radii) : pick(...radii)]
  else if (isCorner) radii = radii.map(radius => radius * Math.SQRT2)
  const [radius = 0, radiusY = radius] = radii
  const ratio = radiusY / radius || 1
  return {
    positionOf: word => lengthIn(word, radius) / radius,
    shown: [0, Math.hypot(Math.max(...across), Math.max(...down) / ratio) / radius],
    between: (from, to, stops) =>
      ({ kind: 'radial', x0: x, y0: y, r0: Math.max(0, from) * radius, x1: x, y1: y, r1: to * radius, stops }),
    stretching: ratio === 1 ? undefined : [{ type: 'transform', a: 1, b: 0, c: 0, d: ratio, e: 0, f: y - y * ratio }],
  }
}

function conic(words: string[], bounds: Bounds): Geometry {
  // CSS starts at the top, and a canvas at three o'clock.
  const startAngle = (turnsIn(words[0] === 'from' ? words[1] ?? '' : '0') - 0.25) * TURN
  return {
    positionOf: turnsIn,
    shown: [0, 1],
    between: (from, to, stops) => ({
      kind: 'conic',
      startAngle,
      ...centerIn(words, bounds),
      stops: stops.map(({ color, offset }) => ({ color, offset: clamp(from + offset * (to - from), 0, 1) })),
    }),
  }
}

/** `words` say its direction or shape, and `findStops` is told how long it is. Nothing if that finds none. */
export function layGradient(
  kind: Gradient['kind'],
  words: string[],
  bounds: Bounds,
  findStops: (geometry: Pick<Geometry, 'positionOf' | 'shown'>) => Stop[] | undefined,
): CssGradient | undefined {
  const geometry = { linear, radial, conic }[kind](words, bounds)
  const stops = findStops(geometry)
  if (!stops) return
  // A canvas takes no offset outside 0 to 1, so the gradient is made as long as its stops.
  const from = kind === 'radial' ? 0 : Math.min(0, stops[0]!.offset)
  const to = Math.max(1, stops.at(-1)!.offset)
  const within = stops.map(({ color, offset }) => ({ color, offset: clamp((offset - from) / (to - from), 0, 1) }))
  return { gradient: geometry.between(from, to, within), stretching: geometry.stretching }
}

/** Lays a gradient over a shape's bounds. Nothing if it does not parse. */
export function readCssGradient(css: string, given: Bounds): CssGradient | undefined {
  const [, repeats, kind, inside] = GRADIENT.exec(css)!
  const parts = splitOutsideBrackets(inside!, /,/)
  const settings = STARTS_WITH_NO_COLOR.test(parts[0]?.toLowerCase() ?? '') ? parts.shift()!.toLowerCase() : ''
  const words = splitOutsideBrackets(settings.replace(COLOR_SPACE, ''), /\s/)
  const { x, y, width, height } = given
  const corner = { x: x + Math.min(0, width), y: y + Math.min(0, height) }
  const bounds = { ...corner, width: Math.abs(width), height: Math.abs(height) }
  return layGradient(kind!.toLowerCase() as Gradient['kind'], words, bounds, ({ positionOf, shown }) =>
    readStops(parts, positionOf, repeats ? shown : undefined))
}
