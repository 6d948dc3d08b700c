// What development builds say about mistakes that would otherwise just draw nothing.
import { camelize } from 'vue'
import type { CanvasError } from '../../core/list/errors'
import type { CanvasRendererProps } from '../types'
import { warn } from './warn'

const COMMON = 'key ref ref_for ref_key class style x y rotation scale opacity id cursor draggable label'
const PAINTED = 'fill stroke lineWidth lineCap lineJoin lineDash'
const SHAPE_PROPS: Record<string, string> = {
  CanvasGroup: 'clip',
  CanvasRect: `width height radius ${PAINTED}`,
  CanvasCircle: `radius ${PAINTED}`,
  CanvasEllipse: `radiusX radiusY ${PAINTED}`,
  CanvasLine: `points closed ${PAINTED}`,
  CanvasPath: `path fillRule ${PAINTED}`,
  CanvasText: `text font align baseline width height lineHeight maxLines minFontSize verticalAlign ${PAINTED}`,
  CanvasImage: 'src width height fit',
}

export function checkShapeProps(name: string, given: object, events: readonly string[]): void {
  const own = SHAPE_PROPS[name]!
  for (const key of Object.keys(given).filter(key => !/^(?:data-|onVnode|onUpdate:)/.test(key)).map(camelize)) {
    const event = /^on([A-Z].*?)(?:Once)?$/.exec(key)?.[1]!.toLowerCase()
    if (event && !events.includes(event)) warn(`<${name}> has no event "${event}". It has ${events.join(', ')}.`)
    else if (!event && !`${COMMON} ${own}`.split(' ').includes(key)) warn(`<${name}> has no prop "${key}". Besides those of every shape, it has ${own.replaceAll(' ', ', ')}.`)
  }
}

export function checkRendererProps(props: CanvasRendererProps, attrs: object): void {
  if ('instructions' in attrs) warn('<CanvasRenderer> takes its list as draw-instructions, not instructions.')
  for (const side of ['width', 'height'] as const) {
    if (!(Number(props[side]) >= 0)) warn(`The ${side} of <CanvasRenderer> must be a number, not "${props[side]}". To follow the parent's size, use sizing="scale" or "fill".`)
  }
}

export function warnOfError({ message, src }: CanvasError): void {
  warn(/^[~@]/.test(src ?? '') ? `${message}. An alias works only in an import: import the file, and use what that gives as src.` : message)
}
