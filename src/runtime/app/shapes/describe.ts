import { TURN } from '../../core/geometry/arcs'
import type {
  CircleProps,
  EllipseProps,
  GroupProps,
  ImageProps,
  PaintedProps,
  PathProps,
  RectProps,
  ShapeProps,
  ShapeStyle,
} from './props'

type Instruction = { type: string, [field: string]: unknown }
export type ShapeList = Instruction[]

/** Adds a shape's instructions to `list`, with its origin at `x, y`. */
export type Describe<Props> = (list: ShapeList, props: Props, x: number, y: number) => void

const WHOLE_TURN = { startAngle: 0, endAngle: TURN }

export function style(type: 'fillStyle' | 'strokeStyle', value: ShapeStyle): Instruction {
  if (typeof value === 'string') return { type, value }
  return 'src' in value ? { type, pattern: value } : { type, gradient: value }
}

export const shows = (value?: ShapeStyle): value is ShapeStyle => !!value && value !== 'none'

/** Fills, then strokes. A shape with neither a fill nor a stroke is filled in black. */
export function paint(list: ShapeList, props: PaintedProps, filling: Instruction, stroking: Instruction): void {
  const { stroke, fill = stroke ? undefined : '#000', lineWidth = 1 } = props
  if (shows(fill)) list.push(style('fillStyle', fill), filling)
  if (!shows(stroke) || !(Number(lineWidth) > 0)) return
  // The stroke would cast a second shadow, onto the fill.
  if (props.shadow && shows(fill)) list.push({ type: 'shadowColor', value: '#0000' })
  if (props.lineCap) list.push({ type: 'lineCap', value: props.lineCap })
  if (props.lineJoin) list.push({ type: 'lineJoin', value: props.lineJoin })
  if (props.lineDash) list.push({ type: 'setLineDash', segments: props.lineDash })
  list.push(style('strokeStyle', stroke), { type: 'lineWidth', value: lineWidth }, stroking)
}

export function paintPath(list: ShapeList, props: PaintedProps, segments: ShapeList): void {
  list.push({ type: 'beginPath' })
  for (const segment of segments) list.push(segment)
  paint(list, props, { type: 'fill' }, { type: 'stroke' })
}

/** The instructions that turn a shape's own units into its parent's. */
export function placement({ x = 0, y = 0, rotation, scale = 1 }: ShapeProps): ShapeList {
  const list: ShapeList = [{ type: 'translate', x, y }]
  if (rotation) list.push({ type: 'rotate', angle: rotation })
  if (typeof scale === 'object') list.push({ ...scale, type: 'scale' })
  else if (scale !== 1) list.push({ type: 'scale', x: scale, y: scale })
  return list
}

export function addEffects(list: ShapeList, { shadow, blendMode, filter }: ShapeProps): void {
  if (blendMode) list.push({
    type: 'globalCompositeOperation',
    value: blendMode === 'normal' ? 'source-over' : blendMode,
  })
  if (filter) list.push({ type: 'filter', value: filter })
  if (!shadow) return
  const { color = '#0008', blur = 0, x = 0, y = 0 } = shadow
  const values = { shadowColor: color, shadowBlur: blur, shadowOffsetX: x, shadowOffsetY: y }
  for (const [type, value] of Object.entries(values)) list.push({ type, value })
}

export const clipTo = (box: object): ShapeList =>
  [{ type: 'beginPath' }, { ...box, type: 'roundRect' }, { type: 'clip' }]

export const group: Describe<GroupProps> = (list, { clip }) => {
  if (typeof clip === 'string') {
    list.push({ type: 'clip', path: clip })
  }
  else if (clip) {
    list.push(...clipTo({ x: 0, y: 0, ...clip, radii: clip.radius }))
  }
}

export const rect: Describe<RectProps> = (list, props, x, y) => {
  const { width, height, radius } = props
  if (radius) paintPath(list, props, [{ type: 'roundRect', x, y, width, height, radii: radius }])
  else paint(list, props, { type: 'fillRect', x, y, width, height }, { type: 'strokeRect', x, y, width, height })
}

export const circle: Describe<CircleProps> = (list, props, x, y) => {
  paintPath(list, props, [{ type: 'arc', x, y, radius: props.radius, ...WHOLE_TURN }, { type: 'closePath' }])
}

export const ellipse: Describe<EllipseProps> = (list, props, x, y) => {
  const { radiusX, radiusY } = props
  const outline = { type: 'ellipse', x, y, radiusX, radiusY, rotation: 0, ...WHOLE_TURN }
  paintPath(list, props, [outline, { type: 'closePath' }])
}

export const path: Describe<PathProps> = (list, props) => {
  const data = props.path ?? ''
  paint(list, props, { type: 'fill', path: data, fillRule: props.fillRule }, { type: 'stroke', path: data })
}

export const image: Describe<ImageProps> = (list, { src, width, height, fit, crop, radius }, x, y) => {
  const part = crop && { sx: crop.x, sy: crop.y, sWidth: crop.width, sHeight: crop.height }
  const drawing = { type: 'drawImage', src, x, y, width, height, fit, ...part }
  // Until the image has loaded, a side that is left to it is not known.
  if (!radius || width === undefined || height === undefined) list.push(drawing)
  else list.push({ type: 'save' }, ...clipTo({ x, y, width, height, radii: radius }), drawing, { type: 'restore' })
}
