import { camelize } from 'vue'
import { warnOnce } from '../../core/warn'
import { POINTER_EVENTS } from '../shapes/props'
import type { PaintedProps, PropsByShape, ShapeName, ShapeProps } from '../shapes/props'

/** Every prop of `Props` that `Shared` lacks. A name too many or too few is a type error. */
type Names<Props, Shared = object> = Record<Exclude<keyof Props, keyof Shared>, true>

const VUE_ATTRIBUTES = ['key', 'ref', 'ref_for', 'ref_key', 'class', 'style']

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
}

function ownPropsOf(name: ShapeName): string[] {
  const painted: Names<PaintedProps, ShapeProps> = {
    fill: true,
    stroke: true,
    lineWidth: true,
    lineCap: true,
    lineJoin: true,
    lineDash: true,
  }
  const own: { [Name in ShapeName]: Names<PropsByShape[Name], ShapeProps> } = {
    CanvasGroup: { clip: true },
    CanvasRect: { width: true, height: true, radius: true, ...painted },
    CanvasCircle: { radius: true, ...painted },
    CanvasEllipse: { radiusX: true, radiusY: true, ...painted },
    CanvasLine: { points: true, closed: true, ...painted },
    CanvasPath: { path: true, fillRule: true, ...painted },
    CanvasText: {
      text: true,
      font: true,
      align: true,
      baseline: true,
      width: true,
      height: true,
      lineHeight: true,
      maxLines: true,
      minFontSize: true,
      verticalAlign: true,
      ...painted,
    },
    CanvasImage: { src: true, width: true, height: true, fit: true },
  }
  return Object.keys(own[name])
}

/** Warns of props and listeners that a shape does not have, which would otherwise do nothing in silence. */
export function checkShapeProps(name: ShapeName, given: object): void {
  const events: readonly string[] = POINTER_EVENTS
  const own = ownPropsOf(name)
  const known = [...VUE_ATTRIBUTES, ...Object.keys(COMMON), ...own]
  const keys = Object.keys(given).filter(key => !/^(?:data-|onVnode|onUpdate:)/.test(key))
  for (const key of keys.map(camelize)) {
    const event = /^on([A-Z].*?)(?:Once)?$/.exec(key)?.[1]!.toLowerCase()
    if (event && !events.includes(event)) {
      warnOnce(`<${name}> has no event "${event}". It has ${events.join(', ')}.`)
    }
    else if (!event && !known.includes(key)) {
      warnOnce(`<${name}> has no prop "${key}". Besides those of every shape, it has ${own.join(', ')}.`)
    }
  }
}
