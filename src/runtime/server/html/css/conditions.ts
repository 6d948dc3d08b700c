// The conditions of @media and @supports.
import type { Size } from '../../../core/geometry/units'
import { readPixels } from './numbers'
import { isCall, isMark, isWord, parseValues, splitAt } from './values'
import type { Value } from './values'

/** The page that a card is taken to be on. */
export interface Viewport extends Size {
  isDark: boolean
}

/** Nothing where it is not known what Chromium would say. */
export type Verdict = boolean | undefined

/** Whether cards have what a part of an `@supports` asks for: a declaration in brackets, or a function. */
export type HasSupport = (part: Value) => boolean

/** Features by which a stylesheet tells other browsers from Chromium. */
const NOT_IN_CHROMIUM = /-(?:moz|ms|o|apple)-|^(?:-webkit-(?:hyphens|touch-callout)|margin-trim|hanging-punctuation)/

/** As on a desktop with its default settings. */
const FIXED_FEATURES = new Map(Object.entries({
  'hover': 'hover',
  'any-hover': 'hover',
  'pointer': 'fine',
  'any-pointer': 'fine',
  'color-gamut': 'srgb',
  'forced-colors': 'none',
  'prefers-contrast': 'no-preference',
  'prefers-reduced-motion': 'no-preference',
  'prefers-reduced-transparency': 'no-preference',
  'scripting': 'enabled',
  'update': 'fast',
  'overflow-block': 'scroll',
  'overflow-inline': 'scroll',
  'display-mode': 'browser',
  'dynamic-range': 'standard',
}))

const FIXED_AMOUNTS = new Map(Object.entries({
  'color': 8,
  'color-index': 0,
  'monochrome': 0,
  'grid': 0,
  'resolution': 1,
  '-webkit-device-pixel-ratio': 1,
}))

const anyOf = (verdicts: Verdict[]): Verdict =>
  verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false)

const allOf = (verdicts: Verdict[]): Verdict =>
  !verdicts.includes(false) && (verdicts.includes(undefined) ? undefined : true)

const isOfOtherBrowser = ({ kind, text }: Value): boolean => kind === 'word' && NOT_IN_CHROMIUM.test(text)

function holds(values: Value[], test: (value: Value) => Verdict): Verdict {
  if (isWord(values[0], 'not')) {
    const opposite = holds(values.slice(1).filter(value => !isWord(value, 'not')), test)
    return opposite === undefined ? undefined : !opposite
  }
  const isGroup = (value: Value): boolean =>
    isCall(value, '(') && (value.values[0]?.kind === 'call' || isWord(value.values[0], 'not'))
    && !value.values.some(part => part.kind === 'mark')
  const results = values.filter(value => !isWord(value, 'and', 'or', 'only'))
    .map(value => isGroup(value) ? holds(value.values, test) : test(value))
  return values.some(value => isWord(value, 'or')) ? anyOf(results) : allOf(results)
}

/** `otherwise` is the verdict on a part that neither cards nor only other browsers are known to have. */
export const checkSupport = (condition: Value[], hasSupport?: HasSupport, otherwise?: false): Verdict =>
  holds(condition, part => !part.values.some(isOfOtherBrowser) && (hasSupport?.(part) || otherwise))

function amountOf([first, slash, second]: Value[], { width, height }: Viewport): number {
  if (!first) return Number.NaN
  if (first.kind === 'word') {
    const ofSize = new Map([['width', width], ['height', height], ['aspect-ratio', width / height]])
    return ofSize.get(first.text.replace(/^device-/, '')) ?? FIXED_AMOUNTS.get(first.text) ?? Number.NaN
  }
  if (isMark(slash, '/')) return first.amount / (second?.amount ?? 1)
  if (first.text === 'dpi') return first.amount / 96
  return readPixels(first, unit => unit.endsWith('em') ? 16 : undefined) ?? first.amount
}

/** As in `40rem <= width < 60rem`. */
function isInRange(values: Value[], viewport: Viewport): Verdict {
  const sides: Value[][] = [[]]
  const signs: string[] = []
  for (const value of values) {
    if (value.kind !== 'mark' || value.text === '/') sides.at(-1)!.push(value)
    else if (sides.at(-1)!.length) signs[sides.push([]) - 2] = value.text
    else signs[signs.length - 1] += value.text
  }
  return allOf(signs.map((sign, index) => {
    const gap = amountOf(sides[index]!, viewport) - amountOf(sides[index + 1]!, viewport)
    return Number.isNaN(gap) ? undefined : sign.includes('<=>'[Math.sign(gap) + 1]!)
  }))
}

function hasFeature(values: Value[], viewport: Viewport): Verdict {
  const [feature, colon, ...wanted] = values
  if (!feature || isOfOtherBrowser(feature)) return false
  if (colon && !isMark(colon, ':')) return isInRange(values, viewport)
  const bound = /^(?:-webkit-)?(min-|max-)/.exec(feature.text)?.[1]
  const name = feature.text.replace(bound ?? '', '')
  const word = new Map([
    ['prefers-color-scheme', viewport.isDark ? 'dark' : 'light'],
    ['orientation', viewport.width > viewport.height ? 'landscape' : 'portrait'],
  ]).get(name) ?? FIXED_FEATURES.get(name)
  if (word) return colon ? wanted[0]?.text === word : !word.startsWith('no')
  const gap = amountOf([{ ...feature, text: name }], viewport) - (colon ? amountOf(wanted, viewport) : 0)
  if (Number.isNaN(gap)) return
  return colon ? gap === 0 || (bound === 'min-' && gap > 0) || (bound === 'max-' && gap < 0) : gap !== 0
}

export const matchesMedia = (query: string, viewport: Viewport): Verdict =>
  anyOf(splitAt(parseValues(query), ',').map(part =>
    holds(part, value => isWord(value, 'all', 'screen') || (isCall(value, '(') && hasFeature(value.values, viewport)))))
