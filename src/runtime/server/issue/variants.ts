import type { PageOrder, Variant } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { toFormat } from '../order/formats'
import { fitScale, fitWidth, maxClearWebpPixels } from '../order/limits'
import type { CanvasLimits } from '../order/limits'
import type { Order } from '../order/order'
import { readTheme } from '../order/theme'
import { useSettings } from '../site/settings'

/** How one picture of a drawing is to be drawn. */
export type Look = Pick<Order, 'scale' | 'pixelWidth' | 'format' | 'auto'> & { theme: string }

/** A page must not offer a WebP that the Wasm engine would refuse, should it turn out to have transparency. */
function limitsFor({ format }: Variant): CanvasLimits {
  const { limits, engine } = useSettings()
  if (engine !== 'wasm' || format !== 'webp') return limits
  return { ...limits, maxPixels: Math.min(limits.maxPixels, maxClearWebpPixels(limits)) }
}

function sizeWithinLimits(variant: Variant, size: Size): Pick<Look, 'scale' | 'pixelWidth'> {
  const limits = limitsFor(variant)
  if ('scale' in variant) return { scale: fitScale(limits, size, variant.scale) }
  const pixelWidth = fitWidth(limits, size, variant.pixelWidth)
  return { pixelWidth, scale: pixelWidth / size.width }
}

/** Whether a picture may be shown anywhere, and so has an absolute URL and a format that all programs know. */
export const isForOthers = (purpose: PageOrder['purpose']): boolean => purpose === 'share' || purpose === 'picture'

export function lookOf(variant: Variant, size: Size, purpose: PageOrder['purpose']): Look {
  const { format, theme = '' } = variant
  if (purpose === 'picture') readTheme(theme || undefined, useSettings().themes)
  const fitted = sizeWithinLimits(variant, size)
  if (format !== 'auto') return { ...fitted, theme, format: toFormat(format) }
  return { ...fitted, theme, format: 'png', auto: isForOthers(purpose) ? 'share' : 'placeholder' }
}
