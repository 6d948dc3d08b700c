import { isNumeric } from '../css/numbers'
import { isMark, isWord, parseValues, splitAt } from '../css/values'
import type { Value } from '../css/values'
import { layered } from './layers'
import { LINE_STYLES } from './paint'
import { CORNERS, SIDES } from './readers'
import { FONT_SIZES } from './text'

/** A longhand's values. With none, it gets its initial one. */
type Part = Value[] | undefined

export interface Shorthand {
  longhands: string[]
  /** In the order of the longhands. Nothing if the value has the wrong form. */
  split: (values: Value[]) => Part[] | undefined
}

const LINE_PARTS = ['width', 'style', 'color']

const toFour = ([top, right = top, bottom = top, left = right]: Value[]): Value[] =>
  top ? [top, right!, bottom!, left!] : []

const four = (longhands: string[]): Shorthand =>
  ({ longhands, split: values => values.length > 4 ? undefined : toFour(values).map(value => [value]) })

const two = (...longhands: string[]): Shorthand => ({
  longhands,
  split: ([first, second = first, extra]) => first && !extra ? [[first], [second!]] : undefined,
})

/** Each value goes to the first test that it passes, or else to the last longhand. */
const sorted = (longhands: string[], ...tests: ((value: Value) => boolean)[]): Shorthand => ({
  longhands,
  split(values) {
    const parts: Part[] = []
    for (const value of values) {
      const found = tests.findIndex(test => test(value))
      const index = found < 0 ? tests.length : found
      parts[index] = [...parts[index] ?? [], value]
    }
    return parts
  },
})

const isOneOf = (...words: string[]) => (value: Value): boolean => isWord(value, ...words)
const isWidth = (value: Value): boolean => isNumeric(value) || isWord(value, 'thin', 'medium', 'thick')
const isLineStyle = isOneOf(...LINE_STYLES, 'groove', 'ridge', 'inset', 'outset', 'auto')

/** A width, a style and a colour, for each of some prefixes. */
function line(...prefixes: string[]): Shorthand {
  const { split } = sorted([], isWidth, isLineStyle)
  return {
    longhands: prefixes.flatMap(prefix => LINE_PARTS.map(part => `${prefix}-${part}`)),
    split: values => prefixes.flatMap(() => LINE_PARTS.map((_, index) => split(values)![index])),
  }
}

function radii(values: Value[]): Part[] | undefined {
  const [across = [], down = across] = splitAt(values, '/')
  return across.length && down.length ? toFour(across).map((x, index) => [x, toFour(down)[index]!]) : undefined
}

function flex(values: Value[]): Part[] {
  if (values.length === 1 && isWord(values[0], 'none')) return ['0', '0', 'auto'].map(parseValues)
  const isFactor = (value: Value): boolean =>
    value.kind === 'number' ? !value.text : value === values[0] && isNumeric(value)
  const factors = values.filter(isFactor).slice(0, 2)
  const basis = values.filter(value => !factors.includes(value))
  const [grow, shrink] = [0, 1].map(index => factors[index] ? [factors[index]] : parseValues('1'))
  return [grow, shrink, basis.length ? basis : parseValues('0%')]
}

function font(values: Value[]): Part[] | undefined {
  const at = values.findIndex(value => (isNumeric(value) && !!value.text) || isWord(value, ...FONT_SIZES))
  if (at < 0) return
  const traits = values.slice(0, at).filter(value => !isWord(value, 'normal'))
  const [slant, weight] = sorted([], isOneOf('italic', 'oblique')).split(traits)!
  const hasHeight = isMark(values[at + 1], '/')
  const lineHeight = hasHeight ? values.slice(at + 2, at + 3) : undefined
  return [slant, weight, [values[at]!], lineHeight, values.slice(at + (hasHeight ? 3 : 1))]
}

const WHITE_SPACES = new Map(Object.entries({
  'normal': 'collapse wrap',
  'nowrap': 'collapse nowrap',
  'pre': 'preserve nowrap',
  'pre-wrap': 'preserve wrap',
  'pre-line': 'preserve-breaks wrap',
}))
const isWrapMode = isOneOf('wrap', 'nowrap')

function whiteSpace(values: Value[]): Part[] | undefined {
  const spelled = WHITE_SPACES.get(values[0]!.text)
  return sorted([], isWrapMode).split(spelled ? parseValues(spelled) : values)
}

/** An end that is left out repeats the name of an area, and is otherwise `auto`. */
function gridLines(values: Value[], count: number): Part[] {
  const parts: Part[] = splitAt(values, '/')
  for (let index = parts.length; index < count; index++) {
    const earlier = parts[Math.max(0, index - 2)]
    parts[index] = earlier?.length === 1 && earlier[0]!.kind === 'word' ? earlier : undefined
  }
  return parts
}

const gridEnds = (...ends: string[]): Shorthand =>
  ({ longhands: ends.map(end => `grid-${end}`), split: values => gridLines(values, ends.length) })

function logical(axis: string): [string, Shorthand][] {
  const ends = (before: string, after = ''): string[] => ['start', 'end'].map(end => `${before}-${axis}-${end}${after}`)
  return [
    ...['margin', 'padding', 'inset'].map((name): [string, Shorthand] => [`${name}-${axis}`, two(...ends(name))]),
    ...LINE_PARTS.map((part): [string, Shorthand] => [`border-${axis}-${part}`, two(...ends('border', `-${part}`))]),
    ...ends('border').map((name): [string, Shorthand] => [name, line(name)]),
    [`border-${axis}`, line(...ends('border'))],
  ]
}

export const SHORTHANDS = new Map<string, Shorthand>([
  ...logical('inline'),
  ...logical('block'),
  ...SIDES.map((side): [string, Shorthand] => [`border-${side}`, line(`border-${side}`)]),
  ...LINE_PARTS.map((part): [string, Shorthand] => [
    `border-${part}`,
    four(SIDES.map(side => `border-${side}-${part}`)),
  ]),
  ...['content', 'items', 'self'].map((what): [string, Shorthand] => [
    `place-${what}`,
    two(`align-${what}`, `justify-${what}`),
  ]),
  ...Object.entries<Shorthand>({
    'margin': four(SIDES.map(side => `margin-${side}`)),
    'padding': four(SIDES.map(side => `padding-${side}`)),
    'inset': four([...SIDES]),
    'border': line(...SIDES.map(side => `border-${side}`)),
    'outline': line('outline'),
    'border-radius': { longhands: CORNERS.map(corner => `border-${corner}-radius`), split: radii },
    'overflow': two('overflow-x', 'overflow-y'),
    'gap': two('row-gap', 'column-gap'),
    'flex': { longhands: ['flex-grow', 'flex-shrink', 'flex-basis'], split: flex },
    'flex-flow': sorted(['flex-wrap', 'flex-direction'], isOneOf('nowrap', 'wrap', 'wrap-reverse')),
    'grid-row': gridEnds('row-start', 'row-end'),
    'grid-column': gridEnds('column-start', 'column-end'),
    'grid-area': gridEnds('row-start', 'column-start', 'row-end', 'column-end'),
    'grid-template': { longhands: ['grid-template-rows', 'grid-template-columns'], split: all => splitAt(all, '/') },
    'font': { longhands: ['font-style', 'font-weight', 'font-size', 'line-height', 'font-family'], split: font },
    'white-space': { longhands: ['text-wrap-mode', 'white-space-collapse'], split: whiteSpace },
    'text-wrap': sorted(['text-wrap-mode', 'text-wrap-style'], isWrapMode),
    'text-decoration': sorted(
      ['line', 'style', 'thickness', 'color'].map(part => `text-decoration-${part}`),
      isOneOf('none', 'underline', 'overline', 'line-through'),
      isOneOf('solid', 'double', 'dotted', 'dashed', 'wavy'),
      value => isNumeric(value) || isWord(value, 'auto', 'from-font'),
    ),
    '-webkit-text-stroke': sorted(['-webkit-text-stroke-width', '-webkit-text-stroke-color'], isNumeric),
    'list-style': sorted(['list-style-position', 'list-style-type'], isOneOf('inside', 'outside')),
    'background': layered('background'),
    'mask': layered('mask'),
  }),
])
