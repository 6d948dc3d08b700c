import type { H3Event } from 'h3'
import type { IssuedPicture, PageOrder } from '../../core/bridge'
import { toPixelCount } from '../../core/geometry/units'
import { FORMATS, toFormat } from '../order/formats'
import { fitScale } from '../order/limits'
import { messageOf } from '../order/refusal'
import { MAX_URL_LENGTH } from '../order/token'
import { warnOnce } from '../site/log'
import { currentCapture, isNested } from '../site/nested'
import { useSettings } from '../site/settings'
import { describe } from './describe'
import { shareOrigin } from './origin'
import { fileUrls, inlineUrls, routeUrls } from './urls'

const MAX_SHARE_URL_LENGTH = 2048

async function issueOrThrow(event: H3Event, order: PageOrder): Promise<IssuedPicture[]> {
  const { purpose, theme = '' } = order
  const described = await describe(order.subject)
  const { width, height } = described
  if (!(width > 0 && height > 0)) return []
  const format = toFormat(order.format)
  const fitted = order.scales.map(scale => fitScale(useSettings().limits, described, scale))
  const scales = [...new Set(fitted)].filter(scale => scale > 0)
  const variants = { scales, theme, format }
  const { origin, length } = purpose === 'share' ? shareOrigin(event) : { origin: '', length: 0 }

  let urls: string[]
  if (purpose === 'inline') urls = await inlineUrls(described, variants)
  else if (import.meta.prerender) urls = await fileUrls(described, variants)
  else urls = routeUrls(event, described, variants, Math.min(MAX_URL_LENGTH, MAX_SHARE_URL_LENGTH - length))

  return urls.map((url, index) => {
    const scale = scales[index]!
    return {
      url: url.startsWith('/') ? origin + url : url,
      scale,
      type: FORMATS[format].type,
      width: toPixelCount(width, scale),
      height: toPixelCount(height, scale),
    }
  })
}

/** The pictures for a page. A drawing that cannot have any never fails its page. */
export async function issue(event: H3Event, order: PageOrder): Promise<IssuedPicture[]> {
  currentCapture()?.orders.push(order)
  if (order.purpose === 'inline' && isNested()) return []
  try {
    return await issueOrThrow(event, order)
  }
  catch (error) {
    warnOnce(`A drawing has no ${order.purpose === 'share' ? 'share image' : 'placeholder'}. ${messageOf(error)}`)
    return []
  }
}
