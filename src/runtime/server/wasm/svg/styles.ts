import { withAttribute } from '../../decode/svg-tags'
import { parseColor, serializeColor } from '../../color/color'

const TAG = /<[a-z][\w:-]*\s(?:"[^"<]*"|'[^'<]*'|[^"'<>])*>/gi
const STYLE = /\sstyle\s*=\s*(["'])(.*?)\1/s
/** resvg reads these from attributes alone. */
const LIFTED = /(?:^|;)\s*(mask-type|transform|c?[xy]|r[xy]?|width|height)\s*:([^;!"]*)/g
const NEWER_COLOR = /\b(?:color|(?:ok)?l(?:ab|ch)|hwb)\([^()]*\)/g

function withAttributes(tag: string): string {
  const [style, , css = ''] = STYLE.exec(tag) ?? []
  // The root's style does not set the image's size.
  if (!style || tag.startsWith('<svg')) return tag
  const lifted = new Map([...css.matchAll(LIFTED)].map(([, name, value = '']) => [name, value]))
  return [...lifted].reduce((tag, [name, value]) => {
    const plain = name === 'transform' ? value.replace(/(?<=\d)(?:px|deg)\b/g, '') : value
    return withAttribute(tag, name!, plain.trim())
  }, tag.replace(css, () => css.replace(LIFTED, '')))
}

function inSrgb(css: string): string {
  const color = parseColor(css)
  return color ? serializeColor({ ...color, isLegacy: true }) : css
}

/** Rewrites the CSS that design tools write and resvg does not know. */
export const withPlainStyles = (svg: string): string => svg.replace(TAG, withAttributes).replace(NEWER_COLOR, inSrgb)
