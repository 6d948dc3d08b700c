import type { Playback } from '../../core/surface/playback'
import type { Catalog } from '../../core/text/catalog'
import type { Typesetter } from '../../core/text/typesetter'
import type { Style } from './style/properties'

/** In em, and positive on their own side of the baseline. */
export type FontMetrics = [ascent: number, descent: number, lineGap: number, xHeight: number]

/** How far something reaches above and below a baseline. */
export interface Reach {
  ascent: number
  descent: number
}

/** A style's font, with its first family's measures in whole pixels, as Chromium has them. */
export interface Font extends Reach {
  css: string
  size: number
  xHeight: number
  lineHeight: number
}

/** A site's own stack mostly starts with one of these. They all mean the default font, and get no warning. */
const OF_THE_SYSTEM = /^(?:ui-sans-serif|system-ui|-apple-system|blinkmacsystemfont)$/
/** The time of one call to measureText() can grow with the square of its text's length. */
const MAX_MEASURED_AT_ONCE = 1024

/** Spreads a line's height evenly around its letters. */
function withLeading({ ascent, descent }: Reach, lineHeight: number): Reach {
  const above = ascent + Math.floor((lineHeight - ascent - descent) / 2)
  return { ascent: above, descent: lineHeight - above }
}

/** Measures one card's text, with the engine that draws every list's. */
export class Fonts {
  readonly #playback: Playback
  readonly #typesetter: Typesetter
  readonly #catalog: Catalog
  readonly #metrics: Record<string, FontMetrics>
  readonly #fonts = new Map<Style, Font>()
  readonly #widths = new Map<string, number>()
  /** Those that the context has. */
  #spacings = '0 0'

  /** `metrics` are by the name of a subset. */
  constructor(playback: Playback, catalog: Catalog, metrics: Record<string, FontMetrics>) {
    this.#playback = playback
    this.#typesetter = playback.text as Typesetter
    this.#catalog = catalog
    this.#metrics = metrics
  }

  fontOf(style: Style): Font {
    if (!this.#fonts.has(style)) this.#fonts.set(style, this.#toFont(style))
    return this.#fonts.get(style)!
  }

  /** The room that some text takes on its line. Under `line-height: normal`, each font that it uses counts. */
  reachOf(style: Style, text = ''): Reach {
    const font = this.fontOf(style)
    const reach = withLeading(font, font.lineHeight)
    if (style['line-height'] !== 'normal' || !text) return reach
    for (const { name } of this.#typesetter.choose(font.css, text).subsets) {
      const used = this.#measuresOf(name, font.size)
      const { ascent, descent } = withLeading(used, used.lineHeight)
      reach.ascent = Math.max(reach.ascent, ascent)
      reach.descent = Math.max(reach.descent, descent)
    }
    return reach
  }

  widthOf(style: Style, text: string): number {
    return this.#measure(this.fontOf(style), style, text)
  }

  /** `style` may be only partly computed, so nothing is kept of it. */
  measureUnit(unit: string, style: Style): number | undefined {
    const font = this.#toFont(style)
    if (unit === 'ch') return this.#measure(font, { 'letter-spacing': 0, 'word-spacing': 0 }, '0')
    if (unit === 'ex') return font.xHeight
    return unit === 'lh' ? font.lineHeight : undefined
  }

  #measure(font: Font, spacing: Pick<Style, 'letter-spacing' | 'word-spacing'>, text: string): number {
    if (!text || !font.size) return 0
    const spacings = `${spacing['letter-spacing']} ${spacing['word-spacing']}`
    const key = `${font.css}|${spacings}|${text}`
    let width = this.#widths.get(key)
    if (width !== undefined) return width
    const { ctx, meter } = this.#playback
    const chosen = this.#typesetter.choose(font.css, text)
    this.#typesetter.setFont(this.#playback, chosen, font.size)
    if (spacings !== this.#spacings) {
      ctx.letterSpacing = `${spacing['letter-spacing']}px`
      ctx.wordSpacing = `${spacing['word-spacing']}px`
      this.#spacings = spacings
    }
    const spelled = chosen.spell(text)
    width = 0
    for (let from = 0; from < spelled.length; from += MAX_MEASURED_AT_ONCE) {
      const part = spelled.slice(from, from + MAX_MEASURED_AT_ONCE).toWellFormed()
      meter?.measure(part)
      width += ctx.measureText(part).width
    }
    this.#widths.set(key, width)
    return width
  }

  #measuresOf(subset: string, size: number): Omit<Font, 'css' | 'size'> {
    const [ascent, descent, lineGap, xHeight] = this.#metrics[subset]!.map(part => part * size) as FontMetrics
    // Where the descent is rounded down, Chromium on Linux moves the baseline up, so that no letter is cut off.
    const lift = Number(Math.round(descent) < descent && ascent >= 0.5)
    const rounded = { ascent: Math.round(ascent) - lift, descent: Math.round(descent) + lift }
    return { ...rounded, xHeight, lineHeight: rounded.ascent + rounded.descent + Math.round(lineGap) }
  }

  #toFont(style: Style): Font {
    const { 'font-size': size, 'line-height': height } = style
    const names = style['font-family'].map(name => name.replace(/["\\,\p{Cc}]/gu, ''))
      .map(name => OF_THE_SYSTEM.test(name.toLowerCase()) ? 'sans-serif' : name)
    // The first is kept even if it is unknown, so that the list's check names it.
    const families = names.filter((name, index) =>
      !index || this.#catalog.some(family => family.names.includes(name.toLowerCase())))
    const traits = `${style['font-style']} ${style['font-weight']} ${Number(size.toFixed(3))}px`
    const css = `${traits} ${[...new Set(families)].map(name => `"${name}"`).join()}`
    const measures = this.#measuresOf(this.#typesetter.choose(css, ' ').subsets[0]!.name, size)
    if (height === 'normal') return { ...measures, css, size }
    // Chromium counts in 64ths of a pixel.
    const lineHeight = Math.round(64 * (typeof height === 'number' ? height : height.factor * size)) / 64
    return { ...measures, css, size, lineHeight: Math.max(0, lineHeight) }
  }
}
