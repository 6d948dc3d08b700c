import type { Size } from '../geometry/units'
import type { Playback } from './playback'
import type { Colors } from './surface'

const anyOf = (...patterns: RegExp[]): string => `(?:${patterns.map(pattern => pattern.source).join('|')})`

const UNIT = /p[xtc]|r?em|v[wh]|vm(?:in|ax)|in|[cm]m/.source

const FONT_TRAIT = anyOf(
  /normal|italic|oblique(?:\s+-?[\d.]+deg)?|small-caps/,
  /bold(?:er)?|lighter|1000|[1-9]\d{0,2}(?:\.\d+)?/,
  /(?:\w+-)?(?:condensed|expanded)/,
)
const FONT_SIZE = anyOf(
  new RegExp(`(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:${UNIT}|%)`),
  /(?:x+-)?(?:small|large)r?|medium/,
)
const LINE_HEIGHT = /\s*\/\s*[^\s/"']+/.source
const BEFORE_FAMILIES = anyOf(/\s+/, /(?=["'])/)
const FAMILIES = /[^\s\d/,].*/.source

/** Captures what stands before the size, the size, and the families. */
export const FONT_SHORTHAND = new RegExp(
  `^\\s*((?:${FONT_TRAIT}\\s+){0,4})(${FONT_SIZE})(?:${LINE_HEIGHT})?${BEFORE_FAMILIES}(${FAMILIES})$`,
  'i',
)

/** Captures the character before a length, its amount and its unit. */
const LENGTH = new RegExp(`(^|[^\\w#.])(\\d+(?:\\.\\d+)?(?:e-?\\d+)?|\\.\\d+)(${UNIT})\\b`, 'gi')
/** Captures a variable's name and its fallback, which may hold brackets two deep. */
const VARIABLE = /var\(\s*--([\w-]+)\s*(?:,((?:[^()]|\((?:[^()]|\([^()]*\))*\))*))?\)/g
const MAX_VARIABLE_DEPTH = 8

const pixelsPerUnit = ({ width, height }: Size): Record<string, number> => ({
  px: 1,
  pt: 4 / 3,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 9.6 / 2.54,
  em: 10,
  rem: 16,
  vw: width / 100,
  vh: height / 100,
  vmin: Math.min(width, height) / 100,
  vmax: Math.max(width, height) / 100,
})

/** Rewrites every length in px, so that nothing depends on the page. The drawing is its own viewport. */
export function toPixels(css: string, drawing: Size, ratio = 1): string {
  const units = pixelsPerUnit(drawing)
  return css.replace(LENGTH, (_, before: string, amount: string, unit: string) => {
    const pixels = Number(amount) * units[unit.toLowerCase()]! * ratio
    return `${before}${pixels}px`
  })
}

export const lengthsIn = (css: string, drawing: Size): number[] =>
  (toPixels(css, drawing).match(/[\d.]+(?:px)?/g) ?? []).filter(part => part.endsWith('px')).map(Number.parseFloat)

/** Fills in `var()` from the theme. An unknown name with no fallback stays, so the context ignores the value. */
export function resolveColor(css: string, colors?: Colors): string {
  // Hex colours are by far the commonest, and need nothing.
  if (css[0] === '#') return css
  for (let depth = 0; depth < MAX_VARIABLE_DEPTH && css.includes('var('); depth++) {
    css = css.replace(VARIABLE, (whole, name: string, fallback?: string) => {
      if (colors && Object.hasOwn(colors, name)) return colors[name]!
      return fallback?.trim() ?? whole
    })
  }
  return css.replace(/currentcolor/gi, '#000')
}

export function resolveFilter(filter: string, playback: Playback): string {
  // Filters ignore the transform, so the pixel ratio goes into their lengths.
  const scaled = toPixels(resolveColor(filter, playback.colors), playback, playback.scaleX)
  // A drop shadow without a colour taints Chromium's canvas.
  return scaled.replace(/(drop-shadow\([-+\d.px\s]+)\)/gi, '$1 #000)')
}
