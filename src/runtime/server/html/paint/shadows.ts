import type { Bounds } from '../../../core/geometry/units'
import type { Fragment } from '../layout/fragments'
import type { Shadow } from '../style/effects'
import type { ListWriter } from './list'
import { grown, outlineOf, pathOf } from './outlines'
import type { Outline } from './outlines'

/** Paints with a shadow's blur, whose radius is twice a filter's. */
export function blurring(list: ListWriter, { blur }: Shadow, paint: () => void): void {
  if (!blur) return paint()
  list.saving(() => {
    list.add({ type: 'filter', value: `blur(${blur / 2 * list.scale}px)` })
    paint()
  })
}

/** Past all that a shadow of a box can touch. */
function around({ x, y, width, height }: Bounds, shadow: Shadow): Bounds {
  const reach = Math.ceil(1.5 * shadow.blur + Math.abs(shadow.spread) + Math.abs(shadow.x) + Math.abs(shadow.y)) + 1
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
      blurring(list, shadow, () => isInset ? list.fillPath(outside + pathOf(cast), color) : list.fill(cast, color)))
  }
}
