// What development builds say about mistakes that would otherwise just draw nothing.
import type { CanvasError } from '../../core/list/errors'
import type { CanvasRendererProps } from '../types'
import { warn } from './warn'

export function checkRendererProps(props: CanvasRendererProps, attrs: object): void {
  if ('instructions' in attrs) warn('<CanvasRenderer> takes its list as draw-instructions, not instructions.')
  for (const side of ['width', 'height'] as const) {
    if (Number(props[side]) >= 0) continue
    warn(`The ${side} of <CanvasRenderer> must be a number, not "${props[side]}". `
      + 'To follow the parent\'s size, use sizing="scale" or "fill".')
  }
}

export function warnOfError({ message, src = '' }: CanvasError): void {
  const isAlias = src.startsWith('~') || src.startsWith('@')
  const hint = '. An alias works only in an import: import the file, and use what that gives as src.'
  warn(isAlias ? message + hint : message)
}
