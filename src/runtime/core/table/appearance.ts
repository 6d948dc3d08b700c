import { resolveColor, resolveFilter } from '../surface/css'
import { define, property } from './definition'
import type { Definition } from './definition'
import { boolean, fail, keyword, list, number, optional, string, where } from './fields'
import type { Field } from './fields'
import { createStyle, gradient, pattern } from './styles'
import type { Style } from './styles'

const color = { ...string, alias: 'color' }
const positive = where(number, value => value > 0)
const length = where(number, value => value >= 0)

export const STYLE = { value: optional(color), gradient: optional(gradient), pattern: optional(pattern) }

const compositeOperation = keyword(
  'source-over', 'source-in', 'source-out', 'source-atop',
  'destination-over', 'destination-in', 'destination-out', 'destination-atop',
  'lighter', 'copy', 'xor', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn',
  'hard-light', 'soft-light', 'difference', 'exclusion', 'hue', 'saturation', 'color', 'luminosity',
)

/** url() points into the page, which the server does not have. */
export const filter = where(string, value => !/url\(/i.test(value))

function requireStyle({ value, gradient, pattern }: Style): void {
  if (value === undefined && !gradient && !pattern) fail('is missing', 'color')
}

/** Shadows ignore the transform, so the pixel ratio goes into their lengths. */
function shadowLength(
  name: 'shadowBlur' | 'shadowOffsetX' | 'shadowOffsetY',
  value: Field<number>,
): Definition<{ value: Field<number> }> {
  return define({ value }, (ctx, v, { scaleX, scaleY }) => {
    ctx[name] = v.value * (name === 'shadowOffsetY' ? scaleY : scaleX)
  })
}

/** The properties that say how fills, strokes and images look. */
export const APPEARANCE = {
  fillStyle: define(STYLE, (ctx, v, playback) => {
    ctx.fillStyle = createStyle(playback, v)
  }, requireStyle),
  strokeStyle: define(STYLE, (ctx, v, playback) => {
    ctx.strokeStyle = createStyle(playback, v)
  }, requireStyle),
  lineWidth: property('lineWidth', { ...positive, alias: 'width' }),
  lineCap: property('lineCap', keyword('butt', 'round', 'square')),
  lineJoin: property('lineJoin', keyword('miter', 'round', 'bevel')),
  miterLimit: property('miterLimit', positive),
  setLineDash: define({
    /** The lengths of dashes and gaps, alternating. An empty array gives a solid line. */
    segments: list(length),
  }, (ctx, v) => ctx.setLineDash(v.segments)),
  lineDashOffset: property('lineDashOffset', number),

  globalAlpha: property('globalAlpha', where(length, value => value <= 1)),
  globalCompositeOperation: property('globalCompositeOperation', compositeOperation),
  shadowColor: define({ value: color }, (ctx, v, playback) => {
    ctx.shadowColor = resolveColor(v.value, playback.colors)
  }),
  shadowBlur: shadowLength('shadowBlur', length),
  shadowOffsetX: shadowLength('shadowOffsetX', number),
  shadowOffsetY: shadowLength('shadowOffsetY', number),
  filter: define({ value: filter }, (ctx, v, playback) => {
    ctx.filter = resolveFilter(v.value, playback)
  }),
  imageSmoothingEnabled: property('imageSmoothingEnabled', boolean),
  imageSmoothingQuality: property('imageSmoothingQuality', keyword('low', 'medium', 'high')),
}
