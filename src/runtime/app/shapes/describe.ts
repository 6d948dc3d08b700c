import { TURN } from '../../core/geometry/arcs'
import { isOn } from './props'
import type {
  CircleProps,
  EllipseProps,
  GroupProps,
  ImageProps,
  LineProps,
  PaintedProps,
  PathProps,
  RectProps,
  ShapeProps,
  ShapeStyle,
  TextProps,
} from './props'

type Instruction = { type: string, [field: string]: unknown }
export type ShapeList = Instruction[]

/** Adds a shape's instructions to `list`, with its origin at `x, y`. */
export type Describe<Props> = (list: ShapeList, props: Props, x: number, y: number) => void

const WHOLE_TURN = { startAngle: 0, endAngle: TURN }

function style(type: 'fillStyle' | 'strokeStyle', value: ShapeStyle): Instruction {
  if (typeof value === 'string') return { type, value }
  return 'src' in value ? { type, pattern: value } : { type, gradient: value }
}

const shows = (value?: ShapeStyle): value is ShapeStyle => !!value && value !== 'none'

/** Fills, then strokes. A shape with neither a fill nor a stroke is filled in black. */
function paint(list: ShapeList, props: PaintedProps, filling: Instruction, stroking: Instruction): void {
  const { stroke, fill = stroke ? undefined : '#000', lineWidth = 1 } = props
  if (shows(fill)) list.push(style('fillStyle', fill), filling)
  if (!shows(stroke) || !(Number(lineWidth) > 0)) return
  if (props.lineCap) list.push({ type: 'lineCap', value: props.lineCap })
  if (props.lineJoin) list.push({ type: 'lineJoin', value: props.lineJoin })
  if (props.lineDash) list.push({ type: 'setLineDash', segments: props.lineDash })
  list.push(style('strokeStyle', stroke), { type: 'lineWidth', value: lineWidth }, stroking)
}

function paintPath(list: ShapeList, props: PaintedProps, segments: ShapeList): void {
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

export const group: Describe<GroupProps> = (list, { clip }) => {
  if (typeof clip === 'string') {
    list.push({ type: 'clip', path: clip })
  }
  else if (clip) {
    list.push({ type: 'beginPath' }, { x: 0, y: 0, ...clip, type: 'roundRect', radii: clip.radius }, { type: 'clip' })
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

/** Points in any of their three spellings, as `[x1, y1, x2, y2, ...]`. */
function toNumbers(points: LineProps['points']): number[] {
  const flat = [points ?? []].flat(2)
  return flat.flatMap(point => point && typeof point === 'object' ? [point.x, point.y] : point).map(Number)
}

export const line: Describe<LineProps> = (list, props, x, y) => {
  const numbers = toNumbers(props.points)
  const segments: ShapeList = []
  for (let index = 0; index + 1 < numbers.length; index += 2) {
    segments.push({ type: 'lineTo', x: x + numbers[index]!, y: y + numbers[index + 1]! })
  }
  if (isOn(props.closed)) segments.push({ type: 'closePath' })
  paintPath(list, props.fill || props.stroke ? props : { ...props, stroke: '#000' }, segments)
}

export const path: Describe<PathProps> = (list, props) => {
  const data = props.path ?? ''
  paint(list, props, { type: 'fill', path: data, fillRule: props.fillRule }, { type: 'stroke', path: data })
}

export const text: Describe<TextProps> = (list, props, x, y) => {
  const { text, width, font = '16px sans-serif', align = 'start', baseline = 'top', fill = '#000' } = props
  list.push({ type: 'font', value: font })
  if (width === undefined) {
    list.push({ type: 'textAlign', value: align }, { type: 'textBaseline', value: baseline })
    paint(list, props, { type: 'fillText', text, x, y }, { type: 'strokeText', text, x, y })
  }
  else if (shows(fill)) {
    list.push(style('fillStyle', fill), { ...props, type: 'textBox', x, y })
  }
}

export const image: Describe<ImageProps> = (list, { src, width, height, fit }, x, y) => {
  list.push({ type: 'drawImage', src, x, y, width, height, fit })
}
