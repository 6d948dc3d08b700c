import type { Colors, Size, Playback } from './playback'

/** Captures what stands before the size, the size, and the families. */
export const FONT_SHORTHAND = /^\s*((?:(?:normal|italic|oblique(?:\s+-?[\d.]+deg)?|small-caps|bold(?:er)?|lighter|[1-9]\d{0,2}(?:\.\d+)?|1000|(?:\w+-)?(?:condensed|expanded))\s+){0,4})((?:\d+(?:\.\d+)?|\.\d+)(?:p[xtc]|r?em|v[wh]|vm(?:in|ax)|in|[cm]m|%)|(?:x+-)?(?:small|large)r?|smaller|medium)(?:\s*\/\s*[^\s/"']+)?(?:\s+|(?=["']))([^\s\d/,].*)$/i

const LENGTH = /(^|[^\w#.])(\d+(?:\.\d+)?(?:e-?\d+)?|\.\d+)(p[xtc]|r?em|v[wh]|vm(?:in|ax)|in|[cm]m)\b/gi
const VARIABLE = /var\(\s*--([\w-]+)\s*(?:,((?:[^()]|\((?:[^()]|\([^()]*\))*\))*))?\)/g
const MAX_VARIABLE_DEPTH = 8

/** Rewrites every length in px, so that nothing depends on the page. The drawing is its own viewport. */
export function toPixels(css: string, { width, height }: Size, ratio = 1): string {
  const units: Record<string, number> = {
    px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 9.6 / 2.54, em: 10, rem: 16,
    vw: width / 100, vh: height / 100, vmin: Math.min(width, height) / 100, vmax: Math.max(width, height) / 100,
  }
  return css.replace(LENGTH, (_, before: string, amount: string, unit: string) => `${before}${+amount * units[unit.toLowerCase()]! * ratio}px`)
}

/** Fills in `var()` from the theme. An unknown name with no fallback stays, so the context ignores the value. */
export function resolveColor(css: string, colors?: Colors): string {
  // Hex colours are by far the commonest, and need nothing.
  if (css[0] === '#') return css
  for (let depth = 0; depth < MAX_VARIABLE_DEPTH && css.includes('var('); depth++) {
    css = css.replace(VARIABLE, (whole, name: string, fallback?: string) =>
      colors && Object.hasOwn(colors, name) ? colors[name]! : fallback?.trim() ?? whole)
  }
  return css.replace(/currentcolor/gi, '#000')
}

export function resolveFilter(filter: string, playback: Playback): string {
  // Filters ignore the transform, so the pixel ratio goes into their lengths.
  return toPixels(resolveColor(filter, playback.colors), playback, playback.scaleX)
    // A drop shadow without a colour taints Chromium's canvas.
    .replace(/(drop-shadow\([-+\d.px\s]+)\)/gi, '$1 #000)')
}
