import { MAX_URL_LENGTH } from '../../core/bridge'
import type { IssuedPicture, PageOrder } from '../../core/bridge'
import { toPixelCount } from '../../core/geometry/units'
import { renderOrder } from '../deliver/own'
import type { Rendered } from '../deliver/own'
import { FORMATS } from '../order/formats'
import type { Source } from '../order/order'
import type { Exchange } from '../site/exchange'
import { currentCapture, isNested } from '../site/nested'
import { describe } from './describe'
import { giveUp } from './faults'
import { fileUrls } from './files'
import { absoluteOrigin } from './origin'
import { warnIfTooLargeToShare } from './share-size'
import { inlineUrls, routeUrls } from './urls'
import type { Located } from './urls'
import { isForOthers, lookOf } from './variants'
import type { Look } from './variants'

const MAX_ABSOLUTE_URL_LENGTH = 2048

/** Nothing if it cannot be drawn, which is said when it is asked for. */
function drawNow(source: Source, look: Look, exchange: Exchange): Promise<Rendered | undefined> {
  return renderOrder({ source, ...look, strict: false }, { cached: true, exchange }).catch(() => undefined)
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

  const [first, look] = [located[0], looks[0]!]
  if (needsType && first) first.format ??= (await drawNow(source, look, exchange))?.details.format
  if (purpose === 'share' && first?.size) warnIfTooLargeToShare(first.size, look, exchange)
  if (purpose === 'share' && import.meta.dev) {
    drawNow(source, look, exchange).then(drawn => drawn && warnIfTooLargeToShare(drawn.bytes.length, look, exchange))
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

/** The pictures for a page. None for a drawing that cannot have any. */
export async function issue(exchange: Exchange, order: PageOrder): Promise<IssuedPicture[]> {
  currentCapture()?.orders.push(order)
  if (order.purpose === 'inline' && isNested()) return []
  try {
    const issued = await issueOrThrow(exchange, order)
    if (!issued.length && order.purpose === 'picture') throw new Error('Its size and its scale must be more than 0')
    return issued
  }
  catch (error) {
    giveUp(exchange, order, error)
    return []
  }
}
