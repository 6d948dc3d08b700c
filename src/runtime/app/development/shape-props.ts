import { camelize } from 'vue'
import type { PropsByShape, ShapeName } from '../../core/shapes/names'
import type { PaintedProps, ShapeProps } from '../../core/shapes/props'
import { warnOnce } from '../../core/warn'
import type { ShapeEventName } from '../types'

/** Every prop of `Props` that `Shared` lacks. A name too many or too few is a type error. */
type Names<Props, Shared = object> = Record<Exclude<keyof Props, keyof Shared>, true>

const VUE_ATTRIBUTES = ['key', 'ref', 'ref_for', 'ref_key', 'class', 'style']

const EVENTS: ShapeEventName[] = [
  'click', 'dblclick', 'contextmenu', 'wheel', 'keydown', 'pointerdown', 'pointerup', 'pointermove', 'pointerenter',
  'pointerleave', 'dragstart', 'drag', 'dragend', 'dragenter', 'dragleave', 'drop', 'mouseup',
]

const COMMON: Names<ShapeProps> = {
  x: true,
  y: true,
  rotation: true,
  scale: true,
  opacity: true,
  id: true,
  cursor: true,
  draggable: true,
  label: true,
  shadow: true,
  blendMode: true,
  filter: true,
  transition: true,
  width: true,
  height: true,
  minWidth: true,
  maxWidth: true,
  minHeight: true,
  maxHeight: true,
  margin: true,
  order: true,
  flexGrow: true,
  flexShrink: true,
  flexBasis: true,
  alignSelf: true,
  position: true,
  top: true,
  right: true,
  bottom: true,
  left: true,
}

const PAINTED: Names<PaintedProps, ShapeProps> = {
  fill: true,
  stroke: true,
  lineWidth: true,
  lineCap: true,
  lineJoin: true,
  lineDash: true,
}

const OWN: { [Name in ShapeName]: Names<PropsByShape[Name], ShapeProps> } = {
  CanvasGroup: { clip: true, isolate: true },
  CanvasShape: { draw: true, instructions: true, ...PAINTED },
  CanvasRect: { radius: true, ...PAINTED },
  CanvasCircle: { radius: true, ...PAINTED },
  CanvasEllipse: { radiusX: true, radiusY: true, ...PAINTED },
  CanvasLine: { points: true, closed: true, tension: true, arrow: true, ...PAINTED },
  CanvasPath: { path: true, fillRule: true, ...PAINTED },
  CanvasText: {
    text: true,
    font: true,
    align: true,
    baseline: true,
    direction: true,
    letterSpacing: true,
    decoration: true,
    wordBreak: true,
    textWrap: true,
    lineHeight: true,
    maxLines: true,
    minFontSize: true,
    verticalAlign: true,
    ...PAINTED,
  },
  CanvasArc: { radius: true, innerRadius: true, startAngle: true, endAngle: true, ...PAINTED },
  CanvasPolygon: { sides: true, radius: true, innerRadius: true, ...PAINTED },
  CanvasSpan: { font: true, fill: true, letterSpacing: true, decoration: true },
  CanvasImage: { src: true, fit: true, radius: true, crop: true },
  CanvasBox: {
    flexDirection: true,
    flexWrap: true,
    justifyContent: true,
    alignItems: true,
    alignContent: true,
    gap: true,
    padding: true,
    radius: true,
    clip: true,
    ...PAINTED,
  },
}

/** Warns of props and listeners that a shape does not have, which would otherwise do nothing in silence. */
export function checkShapeProps(name: string, given: object): void {
  // The parts of the module's own components.
  if (!(name in OWN)) return
  const events: readonly string[] = EVENTS
  const own = Object.keys(OWN[name as ShapeName])
  const known = [...VUE_ATTRIBUTES, ...Object.keys(COMMON), ...own]
  const keys = Object.keys(given).filter(key => !/^(?:data-|onVnode|onUpdate:)/.test(key))
  for (const key of keys.map(camelize)) {
    const event = /^on([A-Z].*?)(?:Once|Capture|Passive)*$/.exec(key)?.[1]!.toLowerCase()
    if (event && !events.includes(event)) {
      warnOnce(`<${name}> has no event "${event}". It has ${events.join(', ')}.`)
    }
    else if (!event && !known.includes(key)) {
      warnOnce(`<${name}> has no prop "${key}". Besides those of every shape, it has ${own.join(', ')}.`)
    }
  }
}
