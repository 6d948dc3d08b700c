import { warnOnce } from '../../core/warn'
import { enforce } from './limits'
import type { CanvasLimits } from './limits'
import { quote, refuse } from './refusal'

/** Deeper values would overflow the stack of whatever copies them. */
const MAX_DEPTH = 64

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  if (value instanceof Date) return 'a date'
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`
}

function readDate(value: string, name: string): Date {
  const date = new Date(/^\d{4}-\d\d-\d\d(?:T[\d:.]{5,15}(?:Z|[-+]\d\d:\d\d)?)?$/.test(value) ? value : Number.NaN)
  if (Number.isNaN(date.getTime())) refuse(400, `"${name}" must be a date such as 2026-12-24, not ${quote(value)}`)
  return date
}

function asKind(given: unknown, sample: unknown, name: string): unknown {
  // In a query, and in URLs of versions 1 and 2, a date is its text.
  const value = sample instanceof Date && typeof given === 'string' ? readDate(given, name) : given
  // A date is an object too.
  const isOfKind = kindOf(value) === kindOf(sample) || (value instanceof Date && kindOf(sample) === 'an object')
  if (sample == null || value === undefined || isOfKind) return value
  refuse(400, `"${name}" must be ${kindOf(sample)}, not ${quote(value)}`)
}

/** Fills in a named drawing's defaults. Anyone can pack a URL, so kinds are checked whichever way the props came. */
export function withDefaults(props: object, drawing: { props: object, kinds?: object }): Record<string, unknown> {
  const given = new Map<string, unknown>(Object.entries(props))
  return Object.fromEntries(Object.entries(drawing.kinds ?? drawing.props).map(([name, sample]: [string, unknown]) =>
    [name, asKind(given.get(name) ?? Reflect.get(drawing.props, name), sample, name)]))
}

export function warnOfStrayProps(name: string, given: string[], defaults: object): void {
  const stray = given.find(key => key !== 'locale' && !Object.hasOwn(defaults, key))
  const known = Object.keys(defaults).join(', ') || 'none'
  if (stray) warnOnce(`The drawing "${name}" has no prop "${stray}". It has ${known}.`)
}

/** The items of all lists within a value. */
function countItems(value: unknown, depth = 0): number {
  if (typeof value !== 'object' || value === null) return 0
  if (depth > MAX_DEPTH) refuse(413, `The props are nested more than ${MAX_DEPTH} deep, which is the limit`)
  let items = Array.isArray(value) ? value.length : 0
  for (const part of Array.isArray(value) ? value : Object.values(value)) items += countItems(part, depth + 1)
  return items
}

/** Holds props to their limits, and returns them as JSON. A card makes a component of each item, so it has one more. */
export function enforceProps(limits: CanvasLimits, props: object, isCard: boolean): string {
  const items = countItems(props)
  if (isCard) enforce(limits, 'maxCardItems', items, 'The number of items in the props\' lists')
  const json = JSON.stringify(props)
  enforce(limits, 'maxPropsBytes', Buffer.byteLength(json), 'The props\' size in bytes')
  return json
}
