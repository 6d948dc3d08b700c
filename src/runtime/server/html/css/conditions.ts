// The conditions of @media and @supports.
import type { Size } from '../../../core/geometry/units'
import { readPixels } from './numbers'
import { isCall, isMark, isWord, parseValues, splitAt } from './values'
import type { Value } from './values'

/** The page that a card is taken to be on. */
export interface Viewport extends Size {
  isDark: boolean
}

/** Features by which a stylesheet tells other browsers from Chromium. */
const NOT_IN_CHROMIUM = /^(?:-moz-|-ms-|-o-|-apple-|-webkit-(?:hyphens|touch-callout)|margin-trim|hanging-punctuation)/

/** As on a desktop with its default settings. */
const FIXED_FEATURES = new Map(Object.entries({
  'hover': 'hover',
  'any-hover': 'hover',
  'pointer': 'fine',
  'any-pointer': 'fine',
  'color': '8',
  'color-gamut': 'srgb',
  'forced-colors': 'none',
  'prefers-contrast': 'no-preference',
  'prefers-reduced-motion': 'no-preference',
}))

function holds(values: Value[], test: (value: Value) => boolean): boolean {
  if (isWord(values[0], 'not')) return !holds(values.slice(1), test)
  const isGroup = (value: Value): boolean =>
    isCall(value, '(') && (value.values[0]?.kind === 'call' || isWord(value.values[0], 'not'))
    && !value.values.some(part => part.kind === 'mark')
  const results = values.filter(value => !isWord(value, 'and', 'or', 'only'))
    .map(value => isGroup(value) ? holds(value.values, test) : test(value))
  return values.some(value => isWord(value, 'or')) ? results.includes(true) : !results.includes(false)
}

export const isSupported = (condition: Value[]): boolean =>
  holds(condition, ({ values }) => !NOT_IN_CHROMIUM.test(values[0]?.text ?? ''))

function amountOf([first, slash, second]: Value[], { width, height }: Viewport): number {
  if (!first) return Number.NaN
  if (first.kind === 'word') {
    return (
      { 'width': width, 'height': height, 'aspect-ratio': width / height, 'resolution': 1 }[first.text] ?? Number.NaN
    )
  }
  if (isMark(slash, '/')) return first.amount / (second?.amount ?? 1)
  if (first.text === 'dpi') return first.amount / 96
  return readPixels(first, unit => unit.endsWith('em') ? 16 : undefined) ?? first.amount
}

/** As in `40rem <= width < 60rem`. */
function isInRange(values: Value[], viewport: Viewport): boolean {
  const sides: Value[][] = [[]]
  const signs: string[] = []
  for (const value of values) {
    if (value.kind !== 'mark' || value.text === '/') sides.at(-1)!.push(value)
    else if (sides.at(-1)!.length) signs[sides.push([]) - 2] = value.text
    else signs[signs.length - 1] += value.text
  }
  return signs.every((sign, index) => {
    const gap = amountOf(sides[index]!, viewport) - amountOf(sides[index + 1]!, viewport)
    return sign.includes('<=>'[Math.sign(gap) + 1] ?? 'never')
  })
}

function hasFeature(values: Value[], viewport: Viewport): boolean {
  const [feature, colon, ...wanted] = values
  if (!feature || (colon && !isMark(colon, ':'))) return isInRange(values, viewport)
  const [, bound, name = ''] = /^(min-|max-)?(.*)/.exec(feature.text)!
  const word = {
    'prefers-color-scheme': viewport.isDark ? 'dark' : 'light',
    'orientation': viewport.width > viewport.height ? 'landscape' : 'portrait',
  }[name] ?? FIXED_FEATURES.get(name)
  if (word) return colon ? wanted[0]?.text === word : !word.startsWith('no')
  const gap = amountOf([{ ...feature, text: name }], viewport) - amountOf(wanted, viewport)
  return gap === 0 || (bound === 'min-' && gap > 0) || (bound === 'max-' && gap < 0)
}

export const matchesMedia = (query: string, viewport: Viewport): boolean =>
  splitAt(parseValues(query), ',').some(part =>
    holds(part, value => isWord(value, 'all', 'screen') || (isCall(value, '(') && hasFeature(value.values, viewport))))
