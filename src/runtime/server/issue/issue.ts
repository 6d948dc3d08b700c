import type { IssuedPicture, PageOrder } from '../../core/bridge'
import { toPixelCount } from '../../core/geometry/units'
import { warnOnce } from '../../core/warn'
import { FORMATS } from '../order/formats'
import { messageOf } from '../order/refusal'
import { MAX_URL_LENGTH } from '../order/token'
import type { Exchange } from '../site/exchange'
import { currentCapture, isNested } from '../site/nested'
import { describe } from './describe'
import { shareOrigin } from './origin'
import { warnIfTooLargeToShare } from './share-size'
import { fileUrls, inlineUrls, routeUrls } from './urls'
import type { Located } from './urls'
import { lookOf } from './variants'

const MAX_SHARE_URL_LENGTH = 2048

async function issueOrThrow(exchange: Exchange, { subject, purpose, variants }: PageOrder): Promise<IssuedPicture[]> {
  const described = await describe(subject)
  const { source, width, height } = described
  if (!(width > 0 && height > 0)) return []
  const looks = variants.map(variant => lookOf(variant, described, purpose))
  if (!looks.every(({ scale }) => scale > 0)) return []
  const { origin, length } = purpose === 'share' ? shareOrigin(exchange) : { origin: '', length: 0 }

  let located: Located[]
  if (purpose === 'inline') located = await inlineUrls(exchange, described, looks)
  else if (import.meta.prerender) located = await fileUrls(exchange, described, looks)
  else located = await routeUrls(exchange, described, looks, Math.min(MAX_URL_LENGTH, MAX_SHARE_URL_LENGTH - length))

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
  warnOnce(`A drawing has no ${purpose === 'share' ? 'share image' : 'placeholder'}. ${messageOf(cause)}`)
}

/** The pictures for a page. A drawing that cannot have any never fails its page. */
export async function issue(exchange: Exchange, order: PageOrder): Promise<IssuedPicture[]> {
  currentCapture()?.orders.push(order)
  if (order.purpose === 'inline' && isNested()) return []
  try {
    return await issueOrThrow(exchange, order)
  }
  catch (error) {
    giveUp(order.purpose, error)
    return []
  }
}
