import type { Pair } from '../../../core/flex/item'
import { clamp } from '../../../core/geometry/units'
import { CLEAR } from '../css/colors'
import { readFactor, readPixels } from '../css/numbers'
import type { Length } from '../css/numbers'
import { cssOf, readAll } from '../css/values'
import { filters, rotate, scale, shadows, transform, translate } from './effects'
import { image } from './images'
import { CENTER, position } from './position'
import {
  CORNERS, either, extent, inherited, listOf, meaning, named, oneOf, own, paint, SIDES, single,
} from './readers'
import type { Reader } from './readers'

export const LINE_STYLES = ['none', 'hidden', 'solid', 'dashed', 'dotted', 'double'] as const

/** One value for both axes, or one for each. */
const pairOf = <Result>(read: Reader<Result>, second?: Result): Reader<Pair<Result>> => (values, context) => {
  const [x, y] = (values.length <= 2 && readAll(values, value => read([value], context))) || []
  return x === undefined ? undefined : [x, y ?? second ?? x]
}

const pixels = single((value, { units }) => readPixels(value, units))

/** Whole pixels, as a browser has them. */
const lineWidth = either(meaning<number>({ thin: 1, medium: 3, thick: 5 }), (values, context) => {
  const width = pixels(values, context) ?? -1
  return width < 0 ? undefined : width && Math.max(1, Math.floor(width))
})

const opacity = single((value, { units }) => {
  const amount = readFactor(value, units)
  return amount && clamp(amount, 0, 1)
})

const area = oneOf('border-box', 'padding-box', 'content-box')
const tileSize = either(oneOf('cover', 'contain'), pairOf<Length | 'auto'>(either(extent, oneOf('auto')), 'auto'))
const repeat = either(
  meaning<Pair<'repeat' | 'no-repeat'>>({ 'repeat-x': ['repeat', 'no-repeat'], 'repeat-y': ['no-repeat', 'repeat'] }),
  pairOf(oneOf('repeat', 'no-repeat', 'round', 'space')),
)
const blendMode = oneOf(
  'normal', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn', 'hard-light',
  'soft-light', 'difference', 'exclusion', 'hue', 'saturation', 'color', 'luminosity', 'plus-lighter',
)

const none = oneOf('none')
const ofBoth = <Part extends string>(part: Part): `${'background' | 'mask'}-${Part}`[] =>
  [`background-${part}`, `mask-${part}`]

/** The properties of an inline SVG's shapes, which are handed on to it as text. */
export const SVG_PROPERTIES = [
  'fill', 'fill-opacity', 'fill-rule', 'clip-rule', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-linecap',
  'stroke-linejoin', 'stroke-miterlimit', 'stroke-dasharray', 'stroke-dashoffset', 'stop-color', 'stop-opacity',
  'mask-type',
] as const

export const PAINT = {
  'visibility': inherited(oneOf('visible', 'hidden', 'collapse'), 'visible'),
  'opacity': own(opacity, 1),
  'isolation': own(oneOf('auto', 'isolate'), 'auto'),
  'mix-blend-mode': own(blendMode, 'normal'),
  'filter': own(filters, []),
  'box-shadow': own(shadows, []),
  'translate': own(either(none, translate), 'none'),
  'rotate': own(either(none, rotate), 'none'),
  'scale': own(either(none, scale), 'none'),
  'transform': own(either(none, transform), 'none'),
  ...named(['transform-origin', 'object-position'], own(position, CENTER)),
  'object-fit': own(oneOf('fill', 'contain', 'cover', 'none', 'scale-down'), 'fill'),
  'background-color': own(paint, CLEAR),
  ...named(ofBoth('image'), own(listOf(image), ['none'])),
  ...named(ofBoth('position'), own(listOf(position), [[0, 0]])),
  ...named(ofBoth('size'), own(listOf(tileSize), [['auto', 'auto']])),
  ...named(ofBoth('repeat'), own(listOf(repeat), [['repeat', 'repeat']])),
  ...named(ofBoth('clip'), own(listOf(either(area, oneOf('text'))), ['border-box'])),
  'background-origin': own(listOf(area), ['padding-box']),
  'mask-origin': own(listOf(area), ['border-box']),
  'mask-composite': own(listOf(oneOf('add', 'subtract', 'intersect', 'exclude')), ['add']),
  ...named([...SIDES.map(side => `border-${side}-width` as const), 'outline-width'], own(lineWidth, 3)),
  ...named(
    [...SIDES.map(side => `border-${side}-style` as const), 'outline-style'],
    own(oneOf(...LINE_STYLES), 'none'),
  ),
  ...named([...SIDES.map(side => `border-${side}-color` as const), 'outline-color'], own(paint, 'currentcolor')),
  ...named(
    CORNERS.map(corner => `border-${corner}-radius` as const),
    own(pairOf(extent), [0, 0]),
  ),
  'outline-offset': own(pixels, 0),
  ...named([...SVG_PROPERTIES], inherited(cssOf, '')),
}
