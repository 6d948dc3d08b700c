import { withPlacedPatterns } from './svg-patterns'

/** In an SVG's CSS, browsers read a bare number as pixels. Skia drops the declaration. */
const LENGTH_PROPERTIES = 'stroke-width|stroke-dasharray|stroke-dashoffset|font-size|letter-spacing|word-spacing'
  + '|width|height|r[xy]?|c?[xy]'
const DECLARATION = new RegExp(`((?:^|[\\s;{])(?:${LENGTH_PROPERTIES})\\s*:)([^;}(]*)`, 'gi')
const BARE_NUMBER = /(?<![^\s,])[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?(?![^\s,!])/gi
const STYLE_ATTRIBUTE = /(\sstyle\s*=\s*)(["'])(.*?)\2/gs
const STYLE_ELEMENT = /(<style\b[^<>]*>)(.*?)(?=<\/style|$)/gs
const ENTITY = /<!ENTITY\s+([\w.-]+)\s+(["'])([^<&]*?)\2\s*>/g
const DROP_SHADOW = /<feDropShadow\b([^<>]*?)(?:\/>|>\s*<\/feDropShadow>)/g
/** Entities may add this many characters, so that a small file cannot become a huge one. */
const MAX_EXPANSION = 4_000_000

/** What Skia leaves out or draws its own way, and how it shows in a file. */
const UNLIKE_BROWSERS: Record<string, RegExp> = {
  'text': /<text[\s>]/,
  'markers': /marker(?:-start|-mid|-end)?\s*[:=]["'\s]*url/,
  'blend modes': /mix-blend-mode\s*:\s*(?!\s|normal)/,
  'non-scaling strokes': /non-scaling-stroke/,
  'patterns in units of a box': /<pattern\s(?![^<>]*(?:patternUnits\s*=\s*["']userSpaceOnUse|href))/,
  'filter functions': /[\s"';{]filter\s*[:=]["'\s]*(?!url)[a-z-]+\(/,
  'feImage, feTile or feConvolveMatrix': /<fe(?:Image|Tile|ConvolveMatrix)\b/,
  'foreignObject': /<foreignObject(?![^<>]*requiredExtensions)/,
}

export interface AdaptedSvg {
  bytes: Buffer
  /** The features that will not look as they do in a browser. */
  unsupported: string[]
}

function withUnits(css: string): string {
  return css.replace(DECLARATION, (_, name: string, value: string) => name + value.replace(BARE_NUMBER, '$&px'))
}

/** Illustrator can keep a file's styles in entities. */
function expandEntities(svg: string): string {
  const entities = new Map([...svg.matchAll(ENTITY)].map(([, name, , value]) => [name, value]))
  if (!entities.size) return svg
  let added = 0
  return svg.replace(/&([\w.-]+);/g, (reference, name: string) => {
    const value = entities.get(name) ?? reference
    added += value.length
    if (added > MAX_EXPANSION) throw new Error('its entities expand to too much text')
    return value
  })
}

/** The primitives by which the standard defines `feDropShadow`. */
function spellOutShadow(attributes: string, id: string): string {
  const given = (name: string): string | undefined =>
    new RegExp(`[\\s;"']${name}\\s*(?:=\\s*["']|:)([^"';]*)`).exec(attributes)?.[1]
  const input = given('in') ?? 'SourceGraphic'
  return `<feGaussianBlur in="${input}" stdDeviation="${given('stdDeviation') ?? 2}"/>`
    + `<feOffset dx="${given('dx') ?? 2}" dy="${given('dy') ?? 2}" result="${id}"/>`
    + `<feFlood flood-color="${given('flood-color') ?? '#000'}" flood-opacity="${given('flood-opacity') ?? 1}"/>`
    + `<feComposite in2="${id}" operator="in" result="${id}-tinted"/>`
    + `<feComposite in="${input}" in2="${id}-tinted" result="${given('result') ?? `${id}-result`}"/>`
}

/** Rewrites what Skia would read unlike a browser. */
export function adaptSvg(file: Buffer): AdaptedSvg {
  // One character for each byte, which leaves the file's own encoding alone.
  const svg = withPlacedPatterns(expandEntities(file.toString('latin1')))
    .replace(STYLE_ATTRIBUTE, (_, name: string, quote: string, css: string) => name + quote + withUnits(css) + quote)
    .replace(STYLE_ELEMENT, (_, tag: string, css: string) => tag + withUnits(css))
    .replace(DROP_SHADOW, (_, attributes: string, at: number) => spellOutShadow(attributes, `shadow-${at}`))
  const unsupported = Object.keys(UNLIKE_BROWSERS).filter(feature => UNLIKE_BROWSERS[feature]!.test(svg))
  return { bytes: Buffer.from(svg, 'latin1'), unsupported }
}
