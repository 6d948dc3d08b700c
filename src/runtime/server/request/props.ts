import { isRecord } from '../../core/table/fields'
import { quote, refuse } from '../order/refusal'
import { parseJson, readNumber, single } from './text'

function readList(values: string[], name: string, preset: unknown[]): unknown {
  const [first = ''] = values
  if (values.length === 1 && first.startsWith('[')) return parseJson(first, `"${name}"`)
  return typeof preset[0] === 'number' ? values.map(value => readNumber(value, name)) : values
}

function readBoolean(value: string, name: string): boolean {
  const word = value.toLowerCase()
  // A parameter without a value is a flag.
  if (word === '' || word === 'true' || word === '1') return true
  if (word === 'false' || word === '0') return false
  refuse(400, `"${name}" must be true or false, not ${quote(value)}`)
}

function readProp(query: URLSearchParams, name: string, preset: unknown): unknown {
  if (Array.isArray(preset)) return readList(query.getAll(name), name, preset)
  const value = single(query, name)!
  if (typeof preset === 'number') return readNumber(value, name)
  if (typeof preset === 'boolean') return readBoolean(value, name)
  return isRecord(preset) && !(preset instanceof Date) ? parseJson(value, `"${name}"`) : value
}

/** Reads a named drawing's props from a query, each as the type of its default. */
export function readProps(query: URLSearchParams, defaults: object): object {
  const given = Object.entries(defaults).filter(([name]) => query.has(name))
  return Object.fromEntries(given.map(([name, preset]) => [name, readProp(query, name, preset)]))
}
