import type { Size } from '../../core/geometry/units'
import { isRecord } from '../../core/table/fields'
import type { Themes } from '../../core/themes'
import type { Format } from '../order/formats'
import type { Order } from '../order/order'
import { quote, refuse } from '../order/refusal'
import { readTheme } from '../order/theme'
import { parseJson, readPositive, readQuality, single } from './text'

const LIST_KEYS = ['instructions', 'drawInstructions']
const KEYS = [...LIST_KEYS, 'width', 'height', 'scale', 'quality', 'theme', '$schema']
const QUERY_HINT = '. In a URL the list must be percent-encoded, "#" and "&" above all'

type Body = Record<string, unknown>
type Options = Omit<Order, 'source'>

export interface PlainOrder extends Options {
  source: Size & { instructions: unknown }
}

/** The options that every unsigned request may give. */
export function readOptions(get: (name: string) => unknown, format: Format, themes: Themes): Options {
  const theme = readTheme(get('theme'), themes)
  const scale = readPositive(get('scale') ?? 1, 'scale')
  return { scale, quality: readQuality(get('quality')), theme, format, lane: 'unsigned', strict: true }
}

function parseBody(text: string): Body {
  const parsed = text.trim() ? parseJson(text, 'The body') : {}
  if (Array.isArray(parsed)) return { instructions: parsed }
  if (isRecord(parsed)) return parsed
  refuse(400, 'The body must be a list of instructions, or an object with "instructions"')
}

function findInstructions(query: URLSearchParams, body: Body): unknown {
  const lists = LIST_KEYS.flatMap(key => [body[key], single(query, key)]).filter(list => list !== undefined)
  if (lists.length > 1) {
    refuse(400, 'The list is given more than once. '
    + 'Use one of "instructions" and "drawInstructions", in the body or in the query')
  }
  if (lists.length) return lists[0]
  const stray = Object.keys(body).find(key => !KEYS.includes(key))
  if (stray !== undefined) refuse(400, `The body has ${quote(stray)} but no "instructions"`)
  return []
}

/** A parameter from the body or the query. Where both have it, they must agree. */
function findParameter(query: URLSearchParams, body: Body, name: string): unknown {
  const inQuery = single(query, name) || undefined
  const inBody = body[name]
  if (typeof inBody === 'object') refuse(400, `"${name}" must not be ${quote(inBody)}`)
  if (inBody === undefined || inQuery === undefined) return inBody ?? inQuery
  const agree = inQuery === String(inBody) || Number(inQuery) === Number(inBody)
  if (!agree) refuse(400, `"${name}" is ${quote(inQuery)} in the query but ${quote(inBody)} in the body`)
  return inBody
}

/** Reads a request that spells out its list: in the query, in the body, or with its parts in both. */
export function readPlainOrder(query: URLSearchParams, text: string, format: Format, themes: Themes): PlainOrder {
  const body = parseBody(text)
  const list = findInstructions(query, body)
  const instructions = typeof list === 'string' ? parseJson(list, '"instructions"', text ? '' : QUERY_HINT) : list
  const get = (name: string): unknown => findParameter(query, body, name)
  const width = readPositive(get('width') ?? 300, 'width')
  const height = readPositive(get('height') ?? 150, 'height')
  return { source: { width, height, instructions }, ...readOptions(get, format, themes) }
}
