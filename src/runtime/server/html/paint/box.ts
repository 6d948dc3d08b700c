// What one box paints of its own.
import type { Size } from '../../../core/geometry/units'
import { lengthAt } from '../css/numbers'
import type { Fragment } from '../layout/fragments'
import type { Style } from '../style/properties'
import { paintBackground, scaledInto } from './backgrounds'
import { paintBorder } from './borders'
import { blending } from './effects'
import type { ListWriter } from './list'
import { isRounded, outlineOf, pathOf, snapped } from './outlines'
import { paintShadows } from './shadows'
import { paintTextMask } from './text'

function paintTextsIn(list: ListWriter, { children }: Fragment): void {
  for (const child of children) {
    if (child.kind === 'text') paintTextMask(list, child)
    else paintTextsIn(list, child)
  }
}

/** Its shadows, background and border. */
export function paintFrame(list: ListWriter, fragment: Fragment): void {
  if (fragment.style.visibility !== 'visible') return
  paintShadows(list, fragment, false)
  paintBackground(list, fragment, () => paintTextsIn(list, fragment))
  paintShadows(list, fragment, true)
  paintBorder(list, fragment)
}

function fitted(fit: Style['object-fit'], natural: Size, area: Size): Size {
  if (fit === 'fill') return area
  const isSmall = natural.width <= area.width && natural.height <= area.height
  return fit === 'none' || (fit === 'scale-down' && isSmall)
    ? natural
    : scaledInto(natural, area, fit === 'cover' ? fit : 'contain')
}

export function paintReplaced(list: ListWriter, fragment: Fragment): void {
  const { replaced, style } = fragment
  if (!replaced || style.visibility !== 'visible') return
  const area = outlineOf(fragment, 'content-box')
  if (!area.width || !area.height || replaced.natural?.width === 0) return
  const { width, height } = replaced.natural ? fitted(style['object-fit'], replaced.natural, area) : area
  const [across, down] = style['object-position']
  const offset = replaced.natural ? [lengthAt(across, area.width - width), lengthAt(down, area.height - height)] : []
  const bounds = snapped({ x: area.x + (offset[0] ?? 0), y: area.y + (offset[1] ?? 0), width, height })
  const paint = (): void => replaced.layersAt(bounds).forEach(({ src, blendMode }) => {
    const drawing = { type: 'drawImage', src, ...bounds } as const
    if (blendMode === 'normal') list.add(drawing)
    else list.saving(() => list.add(blending(blendMode), drawing))
  })
  if (isRounded(area) || pathOf(bounds) !== pathOf(area)) list.clipping(pathOf(area), paint)
  else paint()
}
