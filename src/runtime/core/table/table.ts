import { FONT_SHORTHAND, resolveColor, resolveFilter, toPixels } from '../surface/css'
import { boolean, choice, fail, IGNORED, isRecord, keyword, list, number, optional, object, string, text, where } from './fields'
import type { Field, Fields, Values } from './fields'
import { createStyle, gradient, pattern } from './styles'
import { bytes, decodePixels, drawImage, putPixels } from './images'
import { resetPlayback } from '../surface/playback'
import type { Context, Point, Playback } from '../surface/playback'

export interface Definition<F extends Fields = Fields, V = Values<F>> {
  fields: F
  play: (ctx: Context, values: V, playback: Playback) => void
  /** Throws `Invalid` where the standard throws. Runs only if no field was ignored, as in the standard. */
  check?: (values: V) => unknown
}

const define = <F extends Fields>(fields: F, play: Definition<F>['play'], check?: Definition<F>['check']): Definition<F> => ({ fields, play, check })

/** A property that goes to the context as it is. */
const property = <Name extends keyof Context, Value extends Context[Name]>(name: Name, value: Field<Value>): Definition<{ value: Field<Value> }, { value: Value }> =>
  ({ fields: { value }, play: (ctx, values) => ctx[name] = values.value, check: undefined })

/** Shadows ignore the transform, so the pixel ratio goes into their lengths. */
const shadow = (name: 'shadowBlur' | 'shadowOffsetX' | 'shadowOffsetY', value: Field<number>): Definition<{ value: Field<number> }> =>
  define({ value }, (ctx, values, playback) => ctx[name] = values.value * (name === 'shadowOffsetY' ? playback.scaleY : playback.scaleX))

/** `em` is left to the context, which takes it from the font. */
const spacing = (name: 'letterSpacing' | 'wordSpacing'): Definition<{ value: Field<string> }> =>
  define({ value: string }, (ctx, { value }, playback) => ctx[name] = /\dem/i.test(value) ? value : toPixels(value, playback))

const notNegative = (...names: string[]) => (values: Record<string, unknown>): void => {
  for (const name of names) if (values[name] as number < 0) fail('must not be negative', name)
}

const point = { x: number, y: number }
const box = { ...point, width: number, height: number }
const matrix = { a: number, b: number, c: number, d: number, e: number, f: number }
const sweep = { startAngle: number, endAngle: number, anticlockwise: optional({ ...boolean, alias: 'counterclockwise' }) }
const maybeNumber = optional(number)
const path = optional(string)
const region = { path, fillRule: optional(choice('nonzero', 'evenodd')) }
const label = { text, ...point, maxWidth: maybeNumber }
const color = { ...string, alias: 'color' }
const paint = { value: optional(color), gradient: optional(gradient), pattern: optional(pattern) }
const positive = where(number, value => value > 0)
const length = where(number, value => value >= 0)
const alignments = ['start', 'end', 'left', 'right', 'center'] as const

type Radius = number | Partial<Point>
const corner = object({ x: maybeNumber, y: maybeNumber })
const corners = list<Radius, Radius>({ read: value => (isRecord(value) ? corner : number).read(value) })
export const radii: Field<Radius[], Radius | readonly Radius[]> = {
  read(input) {
    const values = corners.read([input].flat())
    if (values !== IGNORED && (!values.length || values.length > 4)) fail('must hold one to four radii')
    return values
  },
}

const hasPaint = (values: Values<typeof paint>): unknown => values.value ?? values.gradient ?? values.pattern ?? fail('is missing', 'color')

const { isFinite } = Number

/** Reads the commonest instructions in their commonest form, several times faster than their fields would. */
export function readQuickly(fields: Fields, source: Record<string, unknown>): Record<string, unknown> | false {
  if (fields === paint) {
    const { color, value = color, gradient, pattern } = source
    return typeof value === 'string' && gradient === undefined && pattern === undefined && { value }
  }
  if (fields !== box && fields !== point) return false
  const { x, y, width, height } = source
  return isFinite(x) && isFinite(y) && (fields === point ? { x, y } : isFinite(width) && isFinite(height) && { x, y, width, height })
}

/** Every instruction. The types, the checks, the JSON Schema and the reference page all follow from this table. */
export const TABLE = {
  save: define({}, (ctx, _, playback) => {
    playback.saved.push(playback.font)
    ctx.save()
  }),
  restore: define({}, (ctx, _, playback) => {
    playback.font = playback.saved.pop() ?? playback.font
    playback.selected = undefined
    ctx.restore()
  }),
  reset: define({}, (_ctx, _, playback) => resetPlayback(playback)),

  translate: define(point, (ctx, v) => ctx.translate(v.x, v.y)),
  scale: define(point, (ctx, v) => ctx.scale(v.x, v.y)),
  rotate: define({ angle: number }, (ctx, v) => ctx.rotate(v.angle)),
  transform: define(matrix, (ctx, v) => ctx.transform(v.a, v.b, v.c, v.d, v.e, v.f)),
  setTransform: define(matrix, (ctx, v, { scaleX: x, scaleY: y }) => ctx.setTransform(v.a * x, v.b * y, v.c * x, v.d * y, v.e * x, v.f * y)),
  resetTransform: define({}, (ctx, _, playback) => ctx.setTransform(playback.scaleX, 0, 0, playback.scaleY, 0, 0)),

  beginPath: define({}, ctx => ctx.beginPath()),
  closePath: define({}, ctx => ctx.closePath()),
  moveTo: define(point, (ctx, v) => ctx.moveTo(v.x, v.y)),
  lineTo: define(point, (ctx, v) => ctx.lineTo(v.x, v.y)),
  rect: define(box, (ctx, v) => ctx.rect(v.x, v.y, v.width, v.height)),
  roundRect: define(
    { ...box, radii: optional(radii) },
    // Safari before 16 has no roundRect, and gets square corners.
    (ctx, v) => ctx.roundRect ? ctx.roundRect(v.x, v.y, v.width, v.height, v.radii ?? 0) : ctx.rect(v.x, v.y, v.width, v.height),
    v => v.radii?.some(radius => typeof radius === 'number' ? radius < 0 : radius.x! < 0 || radius.y! < 0) && fail('must not be negative', 'radii'),
  ),
  arc: define({ ...point, radius: number, ...sweep }, (ctx, v) => ctx.arc(v.x, v.y, v.radius, v.startAngle, v.endAngle, v.anticlockwise), notNegative('radius')),
  ellipse: define(
    { ...point, radiusX: number, radiusY: number, rotation: number, ...sweep },
    (ctx, v) => ctx.ellipse(v.x, v.y, v.radiusX, v.radiusY, v.rotation, v.startAngle, v.endAngle, v.anticlockwise),
    notNegative('radiusX', 'radiusY'),
  ),
  arcTo: define({ x1: number, y1: number, x2: number, y2: number, radius: number }, (ctx, v) => ctx.arcTo(v.x1, v.y1, v.x2, v.y2, v.radius), notNegative('radius')),
  quadraticCurveTo: define({ cpx: number, cpy: number, ...point }, (ctx, v) => ctx.quadraticCurveTo(v.cpx, v.cpy, v.x, v.y)),
  bezierCurveTo: define({ cp1x: number, cp1y: number, cp2x: number, cp2y: number, ...point }, (ctx, v) => ctx.bezierCurveTo(v.cp1x, v.cp1y, v.cp2x, v.cp2y, v.x, v.y)),

  clearRect: define(box, (ctx, v) => ctx.clearRect(v.x, v.y, v.width, v.height)),
  fillRect: define(box, (ctx, v) => ctx.fillRect(v.x, v.y, v.width, v.height)),
  strokeRect: define(box, (ctx, v) => ctx.strokeRect(v.x, v.y, v.width, v.height)),
  fill: define(region, (ctx, { path, fillRule = 'nonzero' }, playback) => path === undefined ? ctx.fill(fillRule) : ctx.fill(playback.createPath(path), fillRule)),
  clip: define(region, (ctx, { path, fillRule = 'nonzero' }, playback) => path === undefined ? ctx.clip(fillRule) : ctx.clip(playback.createPath(path), fillRule)),
  stroke: define({ path }, (ctx, { path }, playback) => path === undefined ? ctx.stroke() : ctx.stroke(playback.createPath(path))),

  fillText: define(label, (ctx, v, playback) => {
    playback.text?.select(playback, v.text)
    ctx.fillText(v.text, v.x, v.y, v.maxWidth)
  }),
  strokeText: define(label, (ctx, v, playback) => {
    playback.text?.select(playback, v.text)
    ctx.strokeText(v.text, v.x, v.y, v.maxWidth)
  }),
  textBox: define({
    text, ...point, width: number, height: maybeNumber, lineHeight: maybeNumber, maxLines: maybeNumber,
    align: optional(choice(...alignments)), verticalAlign: optional(choice('top', 'middle', 'bottom')), minFontSize: maybeNumber,
  }, (_, v, playback) => playback.text?.box(playback, v), notNegative('width', 'height', 'lineHeight', 'maxLines', 'minFontSize')),

  drawImage: define({
    src: string, ...point, width: maybeNumber, height: maybeNumber,
    sx: maybeNumber, sy: maybeNumber, sWidth: maybeNumber, sHeight: maybeNumber, fit: optional(choice('fill', 'cover', 'contain')),
  }, (_, v, playback) => drawImage(playback, v)),
  putImageData: define({ data: bytes, ...box }, (_, v, playback) => putPixels(playback, v), decodePixels),

  fillStyle: define(paint, (ctx, v, playback) => ctx.fillStyle = createStyle(playback, v), hasPaint),
  strokeStyle: define(paint, (ctx, v, playback) => ctx.strokeStyle = createStyle(playback, v), hasPaint),
  lineWidth: property('lineWidth', { ...positive, alias: 'width' }),
  lineCap: property('lineCap', keyword('butt', 'round', 'square')),
  lineJoin: property('lineJoin', keyword('miter', 'round', 'bevel')),
  miterLimit: property('miterLimit', positive),
  setLineDash: define({ segments: list(length) }, (ctx, v) => ctx.setLineDash(v.segments)),
  lineDashOffset: property('lineDashOffset', number),

  globalAlpha: property('globalAlpha', where(length, value => value <= 1)),
  globalCompositeOperation: property('globalCompositeOperation', keyword(
    'source-over', 'source-in', 'source-out', 'source-atop', 'destination-over', 'destination-in', 'destination-out',
    'destination-atop', 'lighter', 'copy', 'xor', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge',
    'color-burn', 'hard-light', 'soft-light', 'difference', 'exclusion', 'hue', 'saturation', 'color', 'luminosity',
  )),
  shadowColor: define({ value: color }, (ctx, v, playback) => ctx.shadowColor = resolveColor(v.value, playback.colors)),
  shadowBlur: shadow('shadowBlur', length),
  shadowOffsetX: shadow('shadowOffsetX', number),
  shadowOffsetY: shadow('shadowOffsetY', number),
  // url() points into the page, which the server does not have.
  filter: define({ value: where(string, value => !/url\(/i.test(value)) }, (ctx, v, playback) => ctx.filter = resolveFilter(v.value, playback)),
  imageSmoothingEnabled: property('imageSmoothingEnabled', boolean),
  imageSmoothingQuality: property('imageSmoothingQuality', keyword('low', 'medium', 'high')),

  font: define({ value: where(string, value => FONT_SHORTHAND.test(value)) }, (_, v, playback) => playback.font = { font: v.value }),
  fontStretch: define(
    { value: keyword('normal', 'ultra-condensed', 'extra-condensed', 'condensed', 'semi-condensed', 'semi-expanded', 'expanded', 'extra-expanded', 'ultra-expanded') },
    (_, v, playback) => playback.font = { ...playback.font, fontStretch: v.value },
  ),
  fontVariantCaps: define(
    { value: keyword('normal', 'small-caps', 'all-small-caps', 'petite-caps', 'all-petite-caps', 'unicase', 'titling-caps') },
    (_, v, playback) => playback.font = { ...playback.font, fontVariantCaps: v.value },
  ),
  fontKerning: property('fontKerning', keyword('auto', 'normal', 'none')),
  textAlign: property('textAlign', keyword(...alignments)),
  textBaseline: property('textBaseline', keyword('alphabetic', 'top', 'hanging', 'middle', 'ideographic', 'bottom')),
  textRendering: property('textRendering', keyword('auto', 'optimizeSpeed', 'optimizeLegibility', 'geometricPrecision')),
  direction: define({ value: keyword('ltr', 'rtl', 'inherit') }, (ctx, v) => ctx.direction = v.value === 'rtl' ? 'rtl' : 'ltr'),
  letterSpacing: spacing('letterSpacing'),
  wordSpacing: spacing('wordSpacing'),
}

export type Table = typeof TABLE
export type InstructionType = keyof Table
