// What `@supports` is told.
import type { HasSupport, Viewport } from '../css/conditions'
import { Matchers, subjectsOf } from '../css/selectors'
import { cssOf, isCall, isMark } from '../css/values'
import type { Value } from '../css/values'
import { hasVariable } from '../css/variables'
import { canRead } from './compute'
import { isWithoutEffect } from './properties'

/** With spaces only where they were. */
const selectorOf = (values: Value[]): string => values
  .map((value, index) => (index && value.from > values[index - 1]!.to ? ' ' : '') + cssOf([value])).join('')

function canMatch(selector: string): boolean {
  const [subject] = subjectsOf(selector)
  return !!subject && !subject.unsupported && !!new Matchers().exact(subject.parts)
}

export const supportOn = (viewport: Viewport): HasSupport => (part) => {
  if (isCall(part, 'selector')) return canMatch(selectorOf(part.values))
  const [name, colon, ...values] = part.values
  if (!isCall(part, '(') || !name || !isMark(colon, ':')) return false
  if (name.text.startsWith('--') || isWithoutEffect(name.text)) return true
  return canRead(name.text, hasVariable(values) ? undefined : values, viewport)
}
