import { isRecord } from '../../core/table/fields'
import { reviveDates } from '../../core/dates'
import type { Source } from '../order/order'
import { refuse } from '../order/refusal'
import { parseJson, readPositive } from './text'

const stringsIn = (list: unknown): string[] | undefined =>
  Array.isArray(list) ? list.filter(item => typeof item === 'string') : undefined

/** Reads what an issued URL holds or points to. */
export function parseSource(json: string): Source {
  const source = parseJson(json, 'The list in the URL')
  if (!isRecord(source)) refuse(400, 'The URL is damaged: it holds no drawing')
  const side = (name: string): number => readPositive(source[name], name)
  if (typeof source.drawing !== 'string') {
    const { instructions, unsized } = source
    return { width: side('width'), height: side('height'), instructions, unsized: stringsIn(unsized) }
  }
  const props = isRecord(source.props) ? source.props : {}
  reviveDates(props, source.dates)
  return {
    drawing: source.drawing,
    props,
    width: source.width === undefined ? undefined : side('width'),
    height: source.height === undefined ? undefined : side('height'),
    locale: typeof source.locale === 'string' ? source.locale : undefined,
  }
}
