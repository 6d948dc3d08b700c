import type { Color } from '../css/colors'
import { GRID } from './grid'
import { LAYOUT } from './layout'
import { PAINT } from './paint'
import type { Longhand } from './readers'
import { FIRST, TEXT } from './text'

const TABLE = { ...FIRST, ...LAYOUT, ...GRID, ...TEXT, ...PAINT }

export type Property = keyof typeof TABLE

/** An element's computed values, by their names in CSS. */
export type Style = { readonly [Name in Property]: typeof TABLE[Name]['initial'] }

export const LONGHANDS = new Map<string, Longhand<unknown>>(Object.entries(TABLE))

const INHERITED = [...LONGHANDS].filter(([, { inherits }]) => inherits).map(([name]) => name as Property)

export const INITIAL = Object.fromEntries([...LONGHANDS].map(([name, { initial }]) => [name, initial])) as Style

/** The style of a child for which nothing is declared. */
export function inheritFrom(parent: Style): Style {
  const style: Record<string, unknown> = { ...INITIAL }
  for (const name of INHERITED) style[name] = parent[name]
  return style as Style
}

export const colorIn = (style: Style, color: Color | 'currentcolor'): Color =>
  color === 'currentcolor' ? style.color : color

export const isAbsolute = ({ position }: Style): boolean => position === 'absolute' || position === 'fixed'

export const isTransformed = (style: Style): boolean =>
  style.transform !== 'none' || style.translate !== 'none' || style.rotate !== 'none' || style.scale !== 'none'

/** Whether it is what `overflow: hidden` makes of a box, which `clip` does not. */
export const isScroller = (style: Style): boolean =>
  style['overflow-x'] === 'hidden' || style['overflow-y'] === 'hidden'

/** These change nothing in a still picture that is drawn with the module's fonts. */
const WITHOUT_EFFECT = new RegExp(`^(?:${[
  '-moz-.*', '-ms-.*', '-o-.*', '(?:-webkit-)?(?:user-|text-size-adjust|tap-highlight|font-smoothing|appearance).*',
  'transition.*', 'cursor', 'pointer-events', 'touch-action', 'will-change', 'resize', 'caret-color', 'accent-color',
  '(?:over)?scroll.*', 'text-rendering', 'shape-rendering', 'print-color-adjust', 'forced-color-adjust',
  'interpolate-size', 'view-transition-.*', 'backface-visibility', 'container(?:-name|-type)?', 'break-.*',
  'font-(?:synthesis|optical-sizing).*', 'animation-(?!name).*',
].join('|')})$`)

/** With these values, a property that cards lack asks for nothing. */
const NEUTRAL = new Set([
  'none', 'normal', 'auto', '0', 'initial', 'inherit', 'unset', 'revert', 'revert-layer', 'manual', 'horizontal-tb',
  'slice', 'flat',
])

/** But for these, which turn something on, or turn off what a browser does by default. */
const NOT_NEUTRAL = new Set([
  'hyphens: auto', 'hyphens: none', 'font-kerning: none', 'font-variant: none', 'font-variant-ligatures: none',
  'quotes: none', 'text-justify: none', 'text-autospace: normal', 'text-autospace: auto', 'image-orientation: none',
  'content-visibility: auto', 'flood-opacity: 0', 'perspective: 0', 'r: 0', 'rx: 0', 'ry: 0',
])

export const isWithoutEffect = (name: string): boolean => WITHOUT_EFFECT.test(name)

export const hasNoEffect = (name: string, css: string): boolean =>
  isWithoutEffect(name) || (NEUTRAL.has(css) && !NOT_NEUTRAL.has(`${name}: ${css}`))
