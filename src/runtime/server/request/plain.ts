import type { Size } from '../../core/geometry/units'
import { isRecord } from '../../core/table/fields'
import type { Themes } from '../../core/themes'
import type { Format } from '../order/formats'
import type { Order } from '../order/order'
import { quote, refuse } from '../order/refusal'
import { parseJson, readPositive, readQuality, single } from './text'

const LIST_KEYS = ['instructions', 'drawInstructions']
const KEYS = [...LIST_KEYS, 'width', 'height', 'scale', 'quality', 'theme', '$schema']
const QUERY_HINT = '. In a URL the list must be percent-encoded, "#" and "&" above all'

/** The options that every unsigned request may give. */
export function readOptions(get: (name: string) => unknown, format: Format, themes: Themes): Omit<Order, 'source'> {
  const theme = get('theme')
  if (theme !== undefined && (typeof theme !== 'string' || !Object.hasOwn(themes, theme))) {
    refuse(400, `The theme ${quote(theme)} is not in canvas.themes`)
  }
  return { scale: readPositive(get('scale') ?? 1, 'scale'), quality: readQuality(get('quality')), theme, format, lane: 'unsigned', strict: true }
}

/** Reads a request that spells out its list: in the query, in the body, or with its parts in both. */
export function readPlainOrder(query: URLSearchParams, text: string, format: Format, themes: Themes): Omit<Order, 'source'> & { source: Size & { instructions: unknown } } {
  const parsed = text.trim() ? parseJson(text, 'The body') : {}
  const body = Array.isArray(parsed) ? { instructions: parsed } : isRecord(parsed) ? parsed : refuse(400, 'The body must be a list of instructions, or an object with "instructions"')

  const lists = LIST_KEYS.flatMap(key => [body[key], single(query, key)]).filter(list => list !== undefined)
  if (lists.length > 1) refuse(400, 'The list is given more than once. Use one of "instructions" and "drawInstructions", in the body or in the query')
  const stray = Object.keys(body).find(key => !KEYS.includes(key))
  if (!lists.length && stray !== undefined) refuse(400, `The body has ${quote(stray)} but no "instructions"`)
  const [list = []] = lists
  const instructions = typeof list === 'string' ? parseJson(list, '"instructions"', text ? '' : QUERY_HINT) : list

  function get(name: string): unknown {
    const inQuery = single(query, name) || undefined
    const inBody = body[name]
    if (inBody === null || typeof inBody === 'object') refuse(400, `"${name}" must not be ${quote(inBody)}`)
    if (inQuery !== undefined && inBody !== undefined && inQuery !== String(inBody) && +inQuery !== Number(inBody)) {
      refuse(400, `"${name}" is ${quote(inQuery)} in the query but ${quote(inBody)} in the body`)
    }
    return inBody ?? inQuery
  }

  return {
    source: { width: readPositive(get('width') ?? 300, 'width'), height: readPositive(get('height') ?? 150, 'height'), instructions },
    ...readOptions(get, format, themes),
  }
}
