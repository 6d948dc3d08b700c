import { closest } from 'fastest-levenshtein'
import { isRecord } from './runtime/core/table/fields'
import { DEFAULT_LIMITS } from './runtime/server/order/limits'
import type { CanvasLimits } from './runtime/server/order/limits'

export interface CanvasFont {
  /** The name that `font` instructions use. */
  family: string
  /** A woff2, woff, ttf or otf file: relative to the project, through an alias, or in a package. */
  src: string
  /** A weight, or a range such as `'100 900'`. Default: the file's own. */
  weight?: number | string
  /** Default: the file's own. */
  style?: 'normal' | 'italic' | 'oblique'
  /** The characters for which the file is loaded, as in CSS. Default: all that it has. */
  unicodeRange?: string
}

export interface ModuleOptions {
  /** The route's path. JPEG and WebP are served beside it. */
  route: string
  /** Signs image URLs. A comma-separated list: the first signs, all verify. Default: one per build. Prefer `NUXT_CANVAS_SECRET`. */
  secret: string
  /** Makes the route draw only the URLs that this site issued. */
  signedOnly: boolean
  /** The origin for `og:image`; `NUXT_CANVAS_SITE_URL`. Default: the request's. */
  siteUrl: string
  /** `inline` puts pictures in the HTML, for private data; `false` leaves them out. */
  placeholder: 'url' | 'inline' | false
  /** Font files and Fontsource packages, which also serve as fallbacks, in this order. */
  fonts: (string | CanvasFont)[]
  /** Remote hosts that images may come from, such as `cdn.example.com` or `*.example.com`. */
  imageHosts: string[]
  /** Colours by theme, used as `var(--name)`. */
  themes: Record<string, Record<string, string>>
  /** The name of a Nitro storage mount for pictures and long lists. Default: bounded memory. */
  storage?: string
  limits: Partial<CanvasLimits>
}

export const DEFAULTS: ModuleOptions = {
  route: '/api/canvas.png', secret: '', signedOnly: false, siteUrl: '', placeholder: 'url', fonts: [], imageHosts: [], themes: {}, storage: '', limits: {},
}

function expect(holds: unknown, name: string, wanted: string, value: unknown): asserts holds {
  if (!holds) throw new TypeError(`[nuxt-canvas] The option canvas.${name} must be ${wanted}, not ${JSON.stringify(value)}.`)
}

function expectKnown(given: object, known: string[], prefix = ''): void {
  const stray = Object.keys(given).find(name => !known.includes(name))
  if (stray) throw new TypeError(`[nuxt-canvas] There is no option canvas.${prefix}${stray}. Did you mean canvas.${prefix}${closest(stray, known)}?`)
}

function checkFont(font: unknown, name: string): void {
  if (typeof font === 'string' && font) return
  expect(isRecord(font), name, 'a Fontsource package or { family, src }', font)
  expectKnown(font, ['family', 'src', 'weight', 'style', 'unicodeRange'], `${name}.`)
  const { family, src, weight = 400, style = 'normal', unicodeRange = 'U+0' } = font
  expect(typeof family === 'string' && /^[^,"']+$/.test(family), `${name}.family`, 'a name without commas or quotes', family)
  expect(typeof src === 'string' && src, `${name}.src`, 'the path of a font file', src)
  expect(/^(?:normal|bold|(?:1000|[1-9]\d{0,2})(?: (?:1000|[1-9]\d{0,2}))?)$/.test(`${weight}`), `${name}.weight`, 'from 1 to 1000, or a range such as "100 900"', weight)
  expect(/^(?:normal|italic|oblique)$/.test(`${style}`), `${name}.style`, '"normal", "italic" or "oblique"', style)
  expect(`${unicodeRange}`.split(',').every(range => /^u\+[\da-f?]{1,6}(?:-[\da-f]{1,6})?$/i.test(range.trim())), `${name}.unicodeRange`, 'ranges such as "U+0-7F, U+4??"', unicodeRange)
}

/** Accepts a host or an origin, and returns the host as a URL spells it. */
function toHost(entry: unknown, name: string): string {
  const [, wildcard = '', host = '', port = ''] = (typeof entry === 'string' && /^(?:https?:\/\/)?(\*\.)?([^\s*/:?#@]+|\[[\da-f:.]+\])(:\d+)?\/?$/i.exec(entry)) || []
  expect(URL.canParse(`http://${host}${port}`), name, 'a host such as "cdn.example.com" or "*.example.com"', entry)
  return wildcard + new URL(`http://${host}`).hostname + port
}

function toColors(colors: unknown, theme: string): Record<string, string> {
  expect(/^[\w-]+$/.test(theme), 'themes', 'named with letters, digits, "-" and "_"', theme)
  expect(isRecord(colors), `themes.${theme}`, 'an object of colours', colors)
  return Object.fromEntries(Object.entries(colors).map(([name, color]) => {
    expect(typeof color === 'string', `themes.${theme}.${name}`, 'a CSS colour', color)
    return [name.replace(/^--/, ''), color]
  }))
}

/** Fails on the first wrong option, and returns the options in their plain form. */
export function checkOptions(options: ModuleOptions): ModuleOptions & { limits: CanvasLimits } {
  const { route, secret, signedOnly, siteUrl, placeholder, fonts, imageHosts, themes, storage, limits } = options
  expectKnown(options, Object.keys(DEFAULTS))
  expect(typeof route === 'string' && /^(?:\/[\w.~-]+)+$/.test(route) && !/\.(?:jpe?g|webp)$/.test(route), 'route', 'a path such as "/api/canvas.png"', route)
  expect(typeof secret === 'string', 'secret', 'a string', typeof secret)
  expect(typeof signedOnly === 'boolean', 'signedOnly', 'true or false', signedOnly)
  expect(siteUrl === '' || (/^https?:\/\//.test(siteUrl) && URL.canParse(siteUrl)), 'siteUrl', 'a URL such as "https://example.com"', siteUrl)
  expect(placeholder === 'url' || placeholder === 'inline' || placeholder === false, 'placeholder', '"url", "inline" or false', placeholder)
  expect(Array.isArray(fonts), 'fonts', 'a list', fonts)
  fonts.forEach((font, index) => checkFont(font, `fonts[${index}]`))
  expect(Array.isArray(imageHosts), 'imageHosts', 'a list', imageHosts)
  expect(isRecord(themes), 'themes', 'an object of themes', themes)
  expect(typeof storage === 'string', 'storage', 'the name of a Nitro storage mount', storage)
  expect(isRecord(limits), 'limits', 'an object', limits)
  expectKnown(limits, Object.keys(DEFAULT_LIMITS), 'limits.')
  for (const [name, value] of Object.entries(limits)) {
    const least = /^max(?:Processes|Queue|CacheBytes|Images)$/.test(name) ? 0 : 1
    expect(typeof value === 'number' && value >= least && value <= (name === 'timeout' ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER), `limits.${name}`, `a finite number from ${least} up`, value)
  }
  return {
    ...options,
    imageHosts: imageHosts.map((entry, index) => toHost(entry, `imageHosts[${index}]`)),
    themes: Object.fromEntries(Object.entries(themes).map(([name, colors]) => [name, toColors(colors, name)])),
    limits: { ...DEFAULT_LIMITS, ...limits },
  }
}
