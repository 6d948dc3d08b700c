import { MAX_URL_LENGTH } from '../../core/bridge'
import type { IssuedPicture, PageOrder } from '../../core/bridge'
import { toPixelCount } from '../../core/geometry/units'
import { warnOnce } from '../../core/warn'
import { renderOrder } from '../deliver/own'
import { FORMATS } from '../order/formats'
import type { Format } from '../order/formats'
import type { Source } from '../order/order'
import { messageOf } from '../order/refusal'
import type { Exchange } from '../site/exchange'
import { currentCapture, isNested } from '../site/nested'
import { describe } from './describe'
import { absoluteOrigin } from './origin'
import { warnIfTooLargeToShare } from './share-size'
import { fileUrls, inlineUrls, routeUrls } from './urls'
import type { Located } from './urls'
import { isForOthers, lookOf } from './variants'
import type { Look } from './variants'

const MAX_ABSOLUTE_URL_LENGTH = 2048
const WHAT_IS_MISSING = { placeholder: 'placeholder', inline: 'placeholder', share: 'share image', picture: 'URL' }

/** What keeps a picture from being drawn is said when it is asked for. */
async function findFormat(source: Source, look: Look, exchange: Exchange): Promise<Format | undefined> {
  const drawing = renderOrder({ source, ...look, strict: false }, { cached: true, exchange })
  return drawing.then(({ details }) => details.format, () => undefined)
}

export async function issueOrThrow(exchange: Exchange, order: PageOrder): Promise<IssuedPicture[]> {
  const { subject, purpose, variants, needsType } = order
  const described = await describe(subject)
  const { source, width, height } = described
  if (!(width > 0 && height > 0)) return []
  const looks = variants.map(variant => lookOf(variant, described, purpose))
  if (!looks.every(({ scale }) => scale > 0)) return []
  const { origin, length } = isForOthers(purpose) ? absoluteOrigin(exchange) : { origin: '', length: 0 }

  let located: Located[]
  if (purpose === 'inline') located = await inlineUrls(exchange, described, looks)
  else if (import.meta.prerender) located = await fileUrls(exchange, described, looks)
  else located = await routeUrls(exchange, described, looks, Math.min(MAX_URL_LENGTH, MAX_ABSOLUTE_URL_LENGTH - length))

  if (needsType && located[0]) located[0].format ??= await findFormat(source, looks[0]!, exchange)
  if (purpose === 'share' && (import.meta.dev || import.meta.prerender)) {
    // What keeps it from being drawn is said when it is asked for.
    const checked = warnIfTooLargeToShare(source, looks[0]!, exchange).catch(() => {})
    if (import.meta.prerender) await checked
  }

  return located.map(({ url, format }, index) => {
    const { scale } = looks[index]!
    return {
      url: url.startsWith('/') ? origin + url : url,
      scale,
      type: format && FORMATS[format].type,
      width: toPixelCount(width, scale),
      height: toPixelCount(height, scale),
    }
  })
}

export function giveUp(purpose: PageOrder['purpose'], cause: unknown): void {
  warnOnce(`A drawing has no ${WHAT_IS_MISSING[purpose]}. ${messageOf(cause)}`)
}

/** The pictures for a page. A drawing that cannot have any never fails its page. */
export async function issue(exchange: Exchange, order: PageOrder): Promise<IssuedPicture[]> {
  currentCapture()?.orders.push(order)
  if (order.purpose === 'inline' && isNested()) return []
  try {
    const issued = await issueOrThrow(exchange, order)
    if (!issued.length && order.purpose === 'picture') throw new Error('Its size and its scale must be more than 0')
    return issued
  }
  catch (error) {
    giveUp(order.purpose, error)
    return []
  }
}
