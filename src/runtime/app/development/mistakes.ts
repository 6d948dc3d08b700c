// What development builds say about mistakes that would otherwise just draw nothing.
import type { CanvasError } from '../../core/list/errors'
import { warnOnce } from '../../core/warn'
import type { CanvasRendererProps } from '../types'

export function checkRendererProps(props: CanvasRendererProps, attrs: object): void {
  if ('instructions' in attrs) warnOnce('<CanvasRenderer> takes its list as draw-instructions, not instructions.')
  for (const side of ['width', 'height'] as const) {
    if (Number(props[side]) >= 0) continue
    warnOnce(`The ${side} of <CanvasRenderer> must be a number, not "${props[side]}". `
      + 'To follow the parent\'s size, use sizing="scale" or "fill".')
  }
}

export function checkSketchSlots(slots: object): void {
  if (!('default' in slots)) return
  warnOnce('<CanvasSketch> does not draw its children. Put HTML or a <CanvasRenderer> in its overlay slot, '
    + 'or give the sketch a URL from useCanvasPicture() to draw as an image.')
}

export function warnOfError({ message, src = '' }: CanvasError): void {
  const isAlias = src.startsWith('~') || src.startsWith('@')
  const hint = '. An alias works only in an import: import the file, and use what that gives as src.'
  warnOnce(isAlias ? message.replace(/\.$/, '') + hint : message)
}
