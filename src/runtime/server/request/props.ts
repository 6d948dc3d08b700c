import { isRecord } from '../../core/table/fields'
import { quote, refuse } from '../order/refusal'
import { parseJson, readNumber, single } from './text'

function readProp(query: URLSearchParams, name: string, preset: unknown): unknown {
  if (Array.isArray(preset)) {
    const values = query.getAll(name)
    if (values.length === 1 && values[0]!.startsWith('[')) return parseJson(values[0]!, `"${name}"`)
    return values.map(value => typeof preset[0] === 'number' ? readNumber(value, name) : value)
  }
  const value = single(query, name)!
  if (typeof preset === 'number') return readNumber(value, name)
  if (typeof preset === 'boolean') {
    if (/^(?:true|1)?$/i.test(value)) return true
    return /^(?:false|0)$/i.test(value) ? false : refuse(400, `"${name}" must be true or false, not ${quote(value)}`)
  }
  return isRecord(preset) ? parseJson(value, `"${name}"`) : value
}

/** Reads a named drawing's props from a query, each as the type of its default. */
export const readProps = (query: URLSearchParams, defaults: object): object =>
  Object.fromEntries(Object.entries(defaults).filter(([name]) => query.has(name)).map(([name, preset]) => [name, readProp(query, name, preset)]))

const kindOf = (value: unknown): string => Array.isArray(value) ? 'a list' : typeof value === 'object' ? 'an object' : `a ${typeof value}`

/** Fills in the defaults. Anyone can pack a URL, so the kinds are checked whichever way the props came. */
export function withDefaults(props: object, defaults: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(defaults).map(([name, preset]: [string, unknown]) => {
    const value = (Object.hasOwn(props, name) ? (props as Record<string, unknown>)[name] : undefined) ?? preset
    if (preset != null && kindOf(value) !== kindOf(preset)) refuse(400, `"${name}" must be ${kindOf(preset)}, not ${quote(value)}`)
    return [name, value]
  }))
}
