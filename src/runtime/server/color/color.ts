import { color as readColor, serializeRGB, SyntaxFlag } from '@csstools/css-color-parser'
import type { ColorData } from '@csstools/css-color-parser'
import { isTokenNode, isWhiteSpaceOrCommentNode, parseListOfComponentValues } from '@csstools/css-parser-algorithms'
import type { ComponentValue } from '@csstools/css-parser-algorithms'
import { isTokenEOF, isTokenFunction, isTokenNumber, mirrorVariant, tokenize, TokenType } from '@csstools/css-tokenizer'
import type { CSSToken } from '@csstools/css-tokenizer'
import { clamp } from '../../core/geometry/units'

export interface Color {
  /** In sRGB, from 0 to 1. */
  rgba: [red: number, green: number, blue: number, alpha: number]
  css: string
  /** Written in a notation from before CSS Color 4. A gradient with any other colour is blended in Oklab. */
  isLegacy: boolean
}

/** As Chromium has them on a light page. */
const SYSTEM_COLORS = new Map(Object.entries({
  activetext: '#f00',
  buttonborder: '#767676',
  buttonface: '#efefef',
  buttontext: '#000',
  canvas: '#fff',
  canvastext: '#000',
  field: '#fff',
  fieldtext: '#000',
  graytext: '#808080',
  highlight: '#0041c6cc',
  highlighttext: '#fff',
  linktext: '#00e',
  mark: '#ff0',
  marktext: '#000',
  selecteditem: '#1967d2',
  selecteditemtext: '#fff',
  visitedtext: '#551a8b',
}))

const LEGACY_NOTATIONS = new Set<string>(['hex', 'rgb', 'hsl', 'hwb'])
const SIX_DIGITS = /^#[\da-f]{6}$/i
/** The parser is not made for a stranger's megabyte. */
const MAX_CSS_LENGTH = 2000
const MAX_CSS_DEPTH = 100
const OPENING = new Set([TokenType.OpenParen, TokenType.OpenSquare, TokenType.OpenCurly])
const CLOSING_PARENTHESIS: CSSToken = [TokenType.CloseParen, ')', -1, -1, undefined]

export const BLACK: Color = { rgba: [0, 0, 0, 1], css: '#000', isLegacy: true }
export const TRANSPARENT: Color = { rgba: [0, 0, 0, 0], css: '#0000', isLegacy: true }

export const withoutSpaces = (values: ComponentValue[]): ComponentValue[] =>
  values.filter(value => !isWhiteSpaceOrCommentNode(value))

/** The parts of a value, with the brackets closed that its end leaves open, as in CSS. None if it is too large. */
export function partsOf(css: string): ComponentValue[] {
  if (css.length > MAX_CSS_LENGTH) return []
  const tokens = tokenize({ css }).filter(token => !isTokenEOF(token))
  const closers: CSSToken[] = []
  for (const token of tokens) {
    const closer = isTokenFunction(token) ? CLOSING_PARENTHESIS : OPENING.has(token[0]) && mirrorVariant(token)
    if (closer) closers.push(closer)
    else if (token[0] === closers.at(-1)?.[0]) closers.pop()
    if (closers.length > MAX_CSS_DEPTH) return []
  }
  return withoutSpaces(parseListOfComponentValues([...tokens, ...closers.reverse()]))
}

/** Browsers clip a colour to the gamut, and do not map it. */
function levelsOf(data: ColorData): number[] {
  const numbers = serializeRGB(data, false).value
    .flatMap(part => isTokenNode(part) && isTokenNumber(part.value) ? part.value[4].value : [])
  return numbers.slice(0, 3).map(level => clamp(Math.round(level), 0, 255))
}

function toColor(css: string, [red = 0, green = 0, blue = 0]: number[], alpha: number, isLegacy: boolean): Color {
  return { rgba: [red / 255, green / 255, blue / 255, alpha], css, isLegacy }
}

/** Reads a CSS colour. Skia's own parser knows few notations, and takes what it does not know for black. */
export function parseColor(given: string): Color | undefined {
  if (SIX_DIGITS.test(given)) return toColor(given, [...Buffer.from(given.slice(1), 'hex')], 1, true)
  const css = SYSTEM_COLORS.get(given.trim().toLowerCase()) ?? given
  const [part, extra] = partsOf(css)
  const data = part && !extra && readColor(part)
  if (!data || typeof data.alpha !== 'number') return
  const isDerived = data.syntaxFlags.has(SyntaxFlag.ColorMix) || data.syntaxFlags.has(SyntaxFlag.RelativeColorSyntax)
  const isLegacy = LEGACY_NOTATIONS.has(data.colorNotation) && !isDerived
  return toColor(css, levelsOf(data), clamp(data.alpha || 0, 0, 1), isLegacy)
}

/** As a context gives a colour back. Only an opaque legacy one is in hex. */
export function serializeColor({ rgba, css, isLegacy }: Color): string {
  if (!isLegacy) return css
  const levels = rgba.slice(0, 3).map(channel => Math.round(channel * 255))
  return rgba[3] === 1 ? `#${Buffer.from(levels).toString('hex')}` : `rgba(${levels.join(', ')}, ${rgba[3]})`
}

/** The colour that lies `part` of the way between two in Oklab. Alpha is blended apart, as on a canvas. */
export function mixInOklab(from: Color, to: Color, part: number): Color {
  const opaque = ({ css }: Color): string => `oklab(from ${css} l a b / 1)`
  const mixed = parseColor(`color-mix(in oklab, ${opaque(from)}, ${opaque(to)} ${part * 100}%)`) ?? from
  const [red, green, blue] = mixed.rgba
  return { ...mixed, rgba: [red, green, blue, from.rgba[3] + (to.rgba[3] - from.rgba[3]) * part] }
}
