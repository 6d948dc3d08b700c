import { unproject } from '../../../core/geometry/matrix'
import type { Bounds } from '../../../core/geometry/units'
import { BLACK } from '../css/colors'
import type { Color } from '../css/colors'
import type { Fragment } from '../layout/fragments'
import { reachOf } from '../style/effects'
import type { Shadow } from '../style/effects'
import type { ListWriter } from './list'
import { grown, outlineOf, pathOf } from './outlines'
import type { Outline } from './outlines'

/** How far off the card a shape is painted, so that only its shadow shows. */
const AWAY = 16_384

/** Has `paint` paint a shadow, in the colour that it is given. A canvas's shadow is far faster than its blur filter. */
export function blurring(list: ListWriter, { blur, color }: Shadow, paint: (color: Color) => void): void {
  if (!blur) return paint(color)
  list.saving(() => {
    list.add(
      { type: 'translate', ...unproject({ ...list.matrix, e: 0, f: 0 }, { x: -AWAY, y: 0 }) },
      { type: 'shadowOffsetX', value: AWAY },
      { type: 'shadowBlur', value: blur * list.scale },
      { type: 'shadowColor', value: color.css },
    )
    paint(BLACK)
  })
}

/** Past all that a shadow of a box can touch. */
function around({ x, y, width, height }: Bounds, shadow: Shadow): Bounds {
  const reach = reachOf(shadow)
  return { x: x - reach, y: y - reach, width: width + 2 * reach, height: height + 2 * reach }
}

function castBy(outline: Outline, { x, y, spread, isInset }: Shadow): Outline {
  const cast = grown(outline, isInset ? -spread : spread)
  return { ...cast, x: cast.x + x, y: cast.y + y }
}

/** An outer shadow does not show within its box, even where that is clear. */
export function paintShadows(list: ListWriter, fragment: Fragment, isInset: boolean): void {
  for (const shadow of fragment.style['box-shadow'].toReversed()) {
    const { color, x, y, blur, spread } = shadow
    if (shadow.isInset !== isInset || !color.alpha || !(x || y || blur || spread)) continue
    const outline = outlineOf(fragment, isInset ? 'padding-box' : 'border-box')
    const cast = castBy(outline, shadow)
    const outside = pathOf(around(outline, shadow))
    list.clipping(isInset ? pathOf(outline) : outside + pathOf(outline), () =>
      blurring(list, shadow, ink => isInset ? list.fillPath(outside + pathOf(cast), ink) : list.fill(cast, ink)))
  }
}
