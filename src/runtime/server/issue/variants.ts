import type { PageOrder, Variant } from '../../core/bridge'
import type { Size } from '../../core/geometry/units'
import { toFormat } from '../order/formats'
import { fitScale, fitWidth } from '../order/limits'
import type { Order } from '../order/order'
import { useSettings } from '../site/settings'

/** How one picture of a drawing is to be drawn. */
export type Look = Pick<Order, 'scale' | 'pixelWidth' | 'format' | 'auto'> & { theme: string }

function sizeWithinLimits(variant: Variant, size: Size): Pick<Look, 'scale' | 'pixelWidth'> {
  const { limits } = useSettings()
  if ('scale' in variant) return { scale: fitScale(limits, size, variant.scale) }
  const pixelWidth = fitWidth(limits, size, variant.pixelWidth)
  return { pixelWidth, scale: pixelWidth / size.width }
}

export function lookOf(variant: Variant, size: Size, purpose: PageOrder['purpose']): Look {
  const { format, theme = '' } = variant
  const fitted = sizeWithinLimits(variant, size)
  if (format !== 'auto') return { ...fitted, theme, format: toFormat(format) }
  return { ...fitted, theme, format: 'png', auto: purpose === 'share' ? 'share' : 'placeholder' }
}
