import { clamp } from '../../../core/geometry/units'
import { BLACK, readColor } from '../css/colors'
import { lengthAt, readLength, readNumber, readPixels } from '../css/numbers'
import { isCall, isWord, readAll } from '../css/values'
import { shadows } from './effects'
import {
  either,
  inherited,
  integer,
  length,
  listOf,
  meaning,
  named,
  oneOf,
  orNone,
  own,
  paint,
  single,
} from './readers'
import type { Reader } from './readers'

const SIZES = {
  'xx-small': 9, 'x-small': 10, 'small': 13, 'medium': 16, 'large': 18, 'x-large': 24, 'xx-large': 32, 'xxx-large': 48,
}
/** As in Chromium. */
const MAX_FONT_SIZE = 10_000

export const FONT_SIZES = [...Object.keys(SIZES), 'smaller', 'larger']

const fontSize = either(meaning<number>(SIZES), single((value, { units, inherited }) => {
  if (isWord(value, 'smaller', 'larger')) return inherited.fontSize * 1.2 ** (value.text === 'larger' ? 1 : -1)
  const given = readLength(value, units)
  return given && clamp(lengthAt(given, inherited.fontSize), 0, MAX_FONT_SIZE)
}))

const fontWeight = either(meaning<number>({ normal: 400, bold: 700 }), single((value, { units, inherited }) => {
  const around = inherited.fontWeight
  if (isWord(value, 'bolder')) return [400, 700, 900][Number(around >= 350) + Number(around >= 550)]
  if (isWord(value, 'lighter')) return [100, 400, 700][Number(around >= 550) + Number(around >= 750)]
  const weight = readNumber(value, units) ?? 0
  return weight >= 1 && weight <= 1000 ? Math.round(weight) : undefined
}))

const family: Reader<string> = values =>
  readAll(values, ({ kind, text, source }) => (({ word: source, string: text }) as Record<string, string>)[kind])?.join(
    ' ',
  )

/** A percentage is of the font's size. */
const ofFont = single((value, { units }) => {
  const given = readLength(value, units)
  return given && lengthAt(given, units('em')!)
})

/** A factor is inherited as such, and a length as pixels. */
const factor = single((value, { units }) => {
  const amount = readNumber(value, units)
  return amount === undefined || amount < 0 ? undefined : { factor: amount }
})

const lines = orNone(values =>
  readAll(values, value => isWord(value, 'underline', 'overline', 'line-through') ? value.text : undefined))

const content: Reader<(string | { attribute: string })[]> = values => readAll(values, (value) => {
  if (isCall(value, 'attr')) return { attribute: value.values[0]?.text ?? '' }
  return value.kind === 'string' ? value.text : undefined
})

const marker = either(
  oneOf('none', 'disc', 'circle', 'square', 'decimal'),
  single(({ kind, text }) => kind === 'string' ? { text } : undefined),
)

const alignment = oneOf('baseline', 'sub', 'super', 'middle', 'top', 'bottom', 'text-top', 'text-bottom')

/** Other values depend on these, so they are worked out first, in this order. */
export const FIRST = {
  'color-scheme': inherited(values => values.map(value => value.text), []),
  'font-size': inherited(fontSize, 16),
  'font-family': inherited(listOf(family), ['sans-serif']),
  'font-weight': inherited(fontWeight, 400),
  'font-style': inherited(either(oneOf('normal', 'italic'), meaning({ oblique: 'italic' })), 'normal'),
  'line-height': inherited(either(oneOf('normal'), either(factor, ofFont)), 'normal'),
  'color': inherited(single(readColor), BLACK),
}

export const TEXT = {
  ...named(['letter-spacing', 'word-spacing'], inherited(either(meaning<number>({ normal: 0 }), ofFont), 0)),
  'text-align': inherited(oneOf('start', 'end', 'left', 'right', 'center', 'justify'), 'start'),
  'text-indent': inherited(length, 0),
  'text-transform': inherited(oneOf('none', 'uppercase', 'lowercase', 'capitalize'), 'none'),
  'text-shadow': inherited(shadows, []),
  'text-overflow': own(oneOf('clip', 'ellipsis'), 'clip'),
  'text-decoration-line': own(lines, []),
  'text-decoration-style': own(oneOf('solid', 'double', 'dotted', 'dashed'), 'solid'),
  'text-decoration-color': own(paint, 'currentcolor'),
  'text-decoration-thickness': own(either(meaning({ 'auto': 'auto', 'from-font': 'auto' }), ofFont), 'auto'),
  'text-underline-offset': inherited(either(oneOf('auto'), ofFont), 'auto'),
  ...named(['-webkit-text-fill-color', '-webkit-text-stroke-color'], inherited(paint, 'currentcolor')),
  '-webkit-text-stroke-width': inherited(single((value, { units }) => readPixels(value, units)), 0),
  ...named(['line-clamp', '-webkit-line-clamp'], own(either(meaning<number>({ none: 0 }), integer), 0)),
  'white-space-collapse': inherited(oneOf('collapse', 'preserve', 'preserve-breaks'), 'collapse'),
  'text-wrap-mode': inherited(oneOf('wrap', 'nowrap'), 'wrap'),
  'text-wrap-style': inherited(oneOf('auto', 'stable', 'balance', 'pretty'), 'auto'),
  'word-break': inherited(oneOf('normal', 'break-all', 'keep-all', 'break-word'), 'normal'),
  'overflow-wrap': inherited(oneOf('normal', 'break-word', 'anywhere'), 'normal'),
  'tab-size': inherited(integer, 8),
  'vertical-align': own(either(alignment, length), 'baseline'),
  'unicode-bidi': own(either(oneOf('normal', 'isolate'), meaning({ embed: 'isolate' })), 'normal'),
  'content': own(either(meaning({ none: 'none', normal: 'none' }), content), 'none'),
  'list-style-type': inherited(marker, 'disc'),
  'list-style-position': inherited(oneOf('outside', 'inside'), 'outside'),
}
