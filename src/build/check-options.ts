import { closest } from 'fastest-levenshtein'
import { DEFAULTS } from '../options'
import type { CanvasFont, ModuleOptions } from '../options'
import type { ShareDefaults } from '../runtime/core/pictures'
import { isRecord } from '../runtime/core/table/fields'
import { DEFAULT_LIMITS } from '../runtime/server/order/limits'

const FONT_KEYS: (keyof CanvasFont)[] = ['family', 'src', 'weight', 'style', 'unicodeRange']
const SHARE_KEYS: (keyof ShareDefaults)[] = ['drawing', 'props', 'instructions', 'width', 'height', 'alt', 'format']
const SHARE_FORMATS = ['auto', 'png', 'jpeg', 'webp']
const LIMITS_THAT_MAY_BE_ZERO = [
  'maxProcesses', 'maxQueue', 'maxCacheBytes', 'maxBuildCacheBytes', 'maxImages', 'maxNested',
]
/** A timer that is set for longer fires at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1

const PATH = /^(?:\/[\w.~-]+)+$/
/** Those paths are taken, for the route's other formats. */
const OTHER_FORMAT = /\.(?:jpe?g|webp)$/
const THEME_NAME = /^[\w-]+$/
const WHOLE_NUMBER = /^[1-9]\d*$/
const UNICODE_RANGE = /^u\+[\da-f?]{1,6}(?:-[\da-f]{1,6})?$/i
const HOST_NAME = /^[^\s*/:?#@]+$/
const IPV6_ADDRESS = /^\[[\da-f:.]+\]$/i

const labelOf = (name: string): string => name.startsWith('routeRules') ? name : `canvas.${name}`

function expect(holds: unknown, name: string, wanted: string, value: unknown): asserts holds {
  if (holds) return
  throw new TypeError(`[nuxt-canvas] The option ${labelOf(name)} must be ${wanted}, not ${JSON.stringify(value)}.`)
}

function expectKnown(given: object, known: string[], prefix = ''): void {
  const stray = Object.keys(given).find(name => !known.includes(name))
  if (!stray) return
  const meant = closest(stray, known)
  throw new TypeError(
    `[nuxt-canvas] There is no option ${labelOf(prefix + stray)}. Did you mean ${labelOf(prefix + meant)}?`,
  )
}

function isFontWeight(weight: string): boolean {
  if (weight === 'normal' || weight === 'bold') return true
  const ends = weight.split(' ')
  return ends.length <= 2 && ends.every(end => WHOLE_NUMBER.test(end) && Number(end) <= 1000)
}

function checkFont(font: unknown, name: string): void {
  if (typeof font === 'string' && font) return
  expect(isRecord(font), name, 'a Fontsource package or { family, src }', font)
  expectKnown(font, FONT_KEYS, `${name}.`)
  const { family, src, weight = 400, style = 'normal', unicodeRange = 'U+0' } = font
  const isFamily = typeof family === 'string' && family && !/[,"']/.test(family)
  const isStyle = ['normal', 'italic', 'oblique'].includes(String(style))
  const areRanges = String(unicodeRange).split(',').every(range => UNICODE_RANGE.test(range.trim()))
  expect(isFamily, `${name}.family`, 'a name without commas or quotes', family)
  expect(src === undefined || (typeof src === 'string' && src), `${name}.src`, 'the path of a font file', src)
  expect(isFontWeight(String(weight)), `${name}.weight`, 'from 1 to 1000, or a range such as "100 900"', weight)
  expect(isStyle, `${name}.style`, '"normal", "italic" or "oblique"', style)
  expect(areRanges, `${name}.unicodeRange`, 'ranges such as "U+0-7F, U+4??"', unicodeRange)
}

/** Accepts a host or an origin, and returns the host as a URL spells it. */
function toHost(entry: unknown, name: string): string {
  const address = typeof entry === 'string' ? entry.replace(/^https?:\/\//i, '').replace(/\/$/, '') : ''
  const wildcard = address.startsWith('*.') ? '*.' : ''
  const port = /:\d+$/.exec(address)?.[0] ?? ''
  const host = address.slice(wildcard.length, address.length - port.length)
  const isHost = (HOST_NAME.test(host) || IPV6_ADDRESS.test(host)) && URL.canParse(`http://${host}${port}`)
  expect(isHost, name, 'a host such as "cdn.example.com" or "*.example.com"', entry)
  return wildcard + new URL(`http://${host}`).hostname + port
}

function toColors(colors: unknown, theme: string): Record<string, string> {
  expect(THEME_NAME.test(theme), 'themes', 'named with letters, digits, "-" and "_"', theme)
  expect(isRecord(colors), `themes.${theme}`, 'an object of colours', colors)
  return Object.fromEntries(Object.entries(colors).map(([name, color]) => {
    expect(typeof color === 'string', `themes.${theme}.${name}`, 'a CSS colour', color)
    return [name.replace(/^--/, ''), color]
  }))
}

function checkLimits(limits: unknown): void {
  expect(isRecord(limits), 'limits', 'an object', limits)
  expectKnown(limits, Object.keys(DEFAULT_LIMITS), 'limits.')
  for (const [name, value] of Object.entries(limits)) {
    const least = LIMITS_THAT_MAY_BE_ZERO.includes(name) ? 0 : 1
    const most = name === 'timeout' ? LONGEST_TIMEOUT : Number.MAX_SAFE_INTEGER
    const isInRange = typeof value === 'number' && value >= least && value <= most
    expect(isInRange, `limits.${name}`, `a finite number from ${least} up`, value)
  }
}

/** For the option, and for a route rule, which may leave the drawing to the option. */
export function checkShareDefaults(given: unknown, name: string, needsDrawing: boolean): void {
  if (given === false) return
  expect(isRecord(given), name, 'false, or options such as { drawing: "article" }', given)
  expectKnown(given, SHARE_KEYS, `${name}.`)
  const { drawing, instructions, props = {}, format = 'auto' } = given
  const isNamed = drawing === undefined ? !needsDrawing || Array.isArray(instructions) : typeof drawing === 'string'
  expect(isNamed, `${name}.drawing`, 'the name of a file in canvas/, or of a ready-made card', drawing)
  expect(isRecord(props), `${name}.props`, 'an object', props)
  expect(SHARE_FORMATS.includes(String(format)), `${name}.format`, '"auto", "png", "jpeg" or "webp"', format)
}

const isRoute = (route: unknown): boolean => typeof route === 'string' && PATH.test(route) && !OTHER_FORMAT.test(route)
const isWebUrl = (url: string): boolean => /^https?:\/\//.test(url) && URL.canParse(url)

/** Fails on the first wrong option, and returns the options in their plain form. */
export function checkOptions(options: ModuleOptions): ModuleOptions {
  const { route, secret, signedOnly, siteUrl, placeholder, fonts, imageHosts, themes, storage, limits } = options
  expectKnown(options, Object.keys(DEFAULTS))
  expect(isRoute(route), 'route', 'a path such as "/api/canvas.png"', route)
  // Its type stands in for its value, which must not reach a log.
  expect(typeof secret === 'string', 'secret', 'a string', typeof secret)
  expect(typeof signedOnly === 'boolean', 'signedOnly', 'true or false', signedOnly)
  expect(siteUrl === '' || isWebUrl(siteUrl), 'siteUrl', 'a URL such as "https://example.com"', siteUrl)
  expect(['url', 'inline', false].includes(placeholder), 'placeholder', '"url", "inline" or false', placeholder)
  const format = options.placeholderFormat
  expect(['auto', 'png', 'webp'].includes(format), 'placeholderFormat', '"auto", "png" or "webp"', format)
  expect(Array.isArray(fonts), 'fonts', 'a list', fonts)
  fonts.forEach((font, index) => checkFont(font, `fonts[${index}]`))
  expect(Array.isArray(imageHosts), 'imageHosts', 'a list', imageHosts)
  expect(isRecord(themes), 'themes', 'an object of themes', themes)
  expect(typeof storage === 'string', 'storage', 'the name of a Nitro storage mount', storage)
  checkShareDefaults(options.ogImage ?? false, 'ogImage', true)
  checkLimits(limits)
  return {
    ...options,
    imageHosts: imageHosts.map((entry, index) => toHost(entry, `imageHosts[${index}]`)),
    themes: Object.fromEntries(Object.entries(themes).map(([name, colors]) => [name, toColors(colors, name)])),
  }
}
