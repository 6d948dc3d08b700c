import { LRUCache } from 'lru-cache'
import { parseColor } from '../../color/color'
import { cssOf, isCall, isWord, splitAt } from './values'
import type { Value } from './values'

export interface Color {
  /** In sRGB, as every engine reads it. */
  css: string
  alpha: number
  /** As it was written, which may lie outside sRGB. */
  source: string
  isLegacy: boolean
}

export interface ColorContext {
  /** What `currentcolor` stands for. */
  color: () => Color
  isDark: () => boolean
}

const known = new LRUCache<string, Color>({ max: 4096 })

const toHex = (channels: number[]): string =>
  `#${channels.map(channel => Math.round(channel * 255).toString(16).padStart(2, '0')).join('')}`

export function toColor(source: string): Color | undefined {
  let color = known.get(source)
  if (color) return color
  const parsed = parseColor(source)
  if (!parsed) return
  const { rgba, isLegacy } = parsed
  color = { css: toHex(rgba[3] === 1 ? rgba.slice(0, 3) : rgba), alpha: rgba[3], source, isLegacy }
  known.set(source, color)
  return color
}

export const BLACK = toColor('#000000')!
export const CLEAR = toColor('#0000')!

function inContext(value: Value, context: ColorContext): Value {
  if (isWord(value, 'currentcolor')) return { ...value, source: context.color().source }
  const chosen = isCall(value, 'light-dark') && splitAt(value.values, ',')[Number(context.isDark())]?.[0]
  if (chosen) return inContext(chosen, context)
  return value.values.length ? { ...value, values: value.values.map(part => inContext(part, context)) } : value
}

export const readColor = (value: Value | undefined, context: ColorContext): Color | undefined =>
  value && (value.kind === 'word' || value.kind === 'call') ? toColor(cssOf([inContext(value, context)])) : undefined

/** The colour that lies `part` of the way between two, as in a CSS gradient. `space` is as in `oklch longer hue`. */
export function mix(from: Color, to: Color, part: number, space: string): Color {
  // Towards a clear colour only the opacity changes, also at the very end.
  if (!from.alpha || !to.alpha) {
    const alpha = from.alpha + (to.alpha - from.alpha) * part
    return toColor((from.alpha ? from : to).css.slice(0, 7) + toHex([alpha]).slice(1))!
  }
  if (part === 0 || part === 1) return part ? to : from
  return toColor(`color-mix(in ${space}, ${from.source}, ${to.source} ${(part * 100).toFixed(2)}%)`) ?? from
}
