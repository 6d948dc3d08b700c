import type { Bounds } from '../geometry/units'
import { boundsOfPath } from '../hit/regions'
import { compile } from '../list/compile'
import { isCssGradient, readCssGradient } from './css-gradient'
import type { Instruction, ShapeList } from './kind'
import type { PaintedProps, ShapeStyle } from './props'

/** What a shape fills and strokes. */
export interface Marks {
  filling: Instruction
  stroking?: Instruction
  /** Asked for only by a CSS gradient, which is laid over them. */
  bounds: () => Bounds
}

const HEX_COLOR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i

export const isSureColor = (style: unknown): boolean => typeof style === 'string' && HEX_COLOR.test(style)

export const shows = (style?: ShapeStyle): style is ShapeStyle => !!style && style !== 'none'

function addStyle(list: ShapeList, type: 'fillStyle' | 'strokeStyle', style: ShapeStyle): void {
  // A context ignores a style that it cannot read, and would keep that of the shape before.
  if (!isSureColor(style)) list.push({ type, value: '#000' })
  if (typeof style !== 'object') list.push({ type, value: style })
  else list.push('src' in style ? { type, pattern: style } : { type, gradient: style })
}

/** A canvas has only round gradients, so an oval one is a round one that is stretched as the shape is filled. */
function fillOval(list: ShapeList, { filling, bounds }: Marks, stretching: ShapeList): void {
  if (filling.path === undefined && filling.type === 'fill') {
    list.push({ type: 'save' }, ...stretching, filling, { type: 'restore' })
    return
  }
  const outline = { ...bounds(), type: 'rect' }
  const clip = filling.type === 'fill' ? [{ ...filling, type: 'clip' }] : []
  list.push({ type: 'save' }, ...clip, { type: 'beginPath' }, outline, ...stretching)
  list.push({ type: 'fill' }, { type: 'restore' })
}

export function addFill(list: ShapeList, fill: ShapeStyle, marks: Marks): void {
  const css = isCssGradient(fill) ? readCssGradient(fill, marks.bounds()) : undefined
  addStyle(list, 'fillStyle', css?.gradient ?? fill)
  const { type } = marks.filling
  if (css?.stretching && (type === 'fill' || type === 'fillRect')) fillOval(list, marks, css.stretching)
  else list.push(marks.filling)
}

/** Fills, then strokes. A shape with neither a fill nor a stroke is filled in black. */
export function paint(list: ShapeList, props: PaintedProps, marks: Required<Marks>): void {
  const { stroke, fill = stroke ? undefined : '#000', lineWidth = 1 } = props
  if (shows(fill)) addFill(list, fill, marks)
  if (!shows(stroke) || !(Number(lineWidth) > 0)) return
  // The stroke would cast a second shadow, onto the fill.
  if (props.shadow && shows(fill)) list.push({ type: 'shadowColor', value: '#0000' })
  if (props.lineCap) list.push({ type: 'lineCap', value: props.lineCap })
  if (props.lineJoin) list.push({ type: 'lineJoin', value: props.lineJoin })
  if (props.lineDash) list.push({ type: 'setLineDash', segments: props.lineDash })
  const css = isCssGradient(stroke) ? readCssGradient(stroke, marks.bounds()) : undefined
  addStyle(list, 'strokeStyle', css?.gradient ?? stroke)
  list.push({ type: 'lineWidth', value: lineWidth }, marks.stroking)
}

export function paintPath(list: ShapeList, props: PaintedProps, segments: ShapeList): void {
  list.push({ type: 'beginPath' })
  for (const segment of segments) list.push(segment)
  const bounds = (): Bounds => boundsOfPath(compile(segments))
  paint(list, props, { filling: { type: 'fill' }, stroking: { type: 'stroke' }, bounds })
}

export const clipTo = (box: object): ShapeList =>
  [{ type: 'beginPath' }, { ...box, type: 'roundRect' }, { type: 'clip' }]
