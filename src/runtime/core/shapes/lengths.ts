import type { Dimension } from '../flex/item'
import { FONT_SHORTHAND, toPixels } from '../surface/css'

const ROOT_FONT_SIZE = 16
const NO_VIEWPORT = { width: 0, height: 0 }

/** What `em` means for a shape with this font. */
export function fontSizeIn(font?: string): number {
  const size = FONT_SHORTHAND.exec(font ?? '')?.[2] ?? ''
  return Number(/^([\d.]+)px$/.exec(toPixels(size, NO_VIEWPORT))?.[1]) || ROOT_FONT_SIZE
}

/** Reads a number, or one in `px`, `em`, `rem` or `%`. Nothing for `auto` and the like. */
export function toLength(given: string | number | null | undefined, em = ROOT_FONT_SIZE): Dimension {
  if (typeof given !== 'string') return Number.isFinite(given) ? given! : undefined
  const amount = Number.parseFloat(given)
  if (!Number.isFinite(amount)) return
  if (given.endsWith('%')) return { percent: amount }
  if (given.endsWith('rem')) return amount * ROOT_FONT_SIZE
  return given.endsWith('em') ? amount * em : amount
}
