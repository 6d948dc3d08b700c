// Boxes that are positioned absolutely.
import type { Axis } from '../../../core/flex/item'
import type { Bounds } from '../../../core/geometry/units'
import type { Style } from '../style/properties'
import { logical, shareOf } from './alignment'
import type { Anchor, Placed, Sized } from './box'
import { along, atWidth, bySide, fittedWidth, limited, orZero, ratioOf, resolve, sizedIn } from './sizes'

/** A containing block. */
export interface Container extends Bounds {
  isRtl: boolean
  /** Of a grid: the part of it that contains a box. */
  areaOf?: (style: Style) => Bounds
}

/** The part of an axis that an absolute box may take. */
interface Lane {
  start: number
  length: number
  /** How far along it the box goes. */
  share: number
  /** Whether both of its ends are given. */
  isHeld: boolean
  stretches: boolean
}

function laneOf(axis: Axis, { box, box: { style }, area, share: { [axis]: share } }: Anchor, within: Container): Lane {
  const [start, length] = axis ? [within.y, within.height] : [within.x, within.width]
  const [before, after] = bySide(side => resolve(style[side], length))[axis]
  if (before === undefined && after === undefined) {
    const point = axis ? area.y + area.height * share : area.x + area.width * share
    const towardsStart = share ? (point - start) / share : Infinity
    const reach = Math.min(towardsStart, share < 1 ? (start + length - point) / (1 - share) : Infinity)
    return { start: point - reach * share, length: reach, share, isHeld: false, stretches: false }
  }
  const room = length - (before ?? 0) - (after ?? 0)
  // Where the two ends have passed each other, the one that lines start from stays.
  const keepsEnd = before === undefined || (after !== undefined && !axis && within.isRtl)
  const lane = { start: start + (before ?? 0) + (keepsEnd ? Math.min(0, room) : 0), length: Math.max(0, room) }
  if (before === undefined || after === undefined) {
    return { ...lane, share: Number(before === undefined), isHeld: false, stretches: false }
  }
  const given = logical(style[axis ? 'align-self' : 'justify-self'], style)
  const alignment = given === 'auto' ? 'normal' : given
  const stretches = style[axis ? 'height' : 'width'] === 'auto'
    && (alignment === 'stretch' || (alignment === 'normal' && !box.replaced))
  return {
    ...lane,
    share: !axis && within.isRtl ? 1 - shareOf(alignment) : shareOf(alignment),
    isHeld: true,
    stretches,
  }
}

function offsetAlong(axis: Axis, { start, length, share, isHeld }: Lane, size: number, { margin }: Sized): number {
  const [before, after] = margin[axis]
  const free = length - size - along(margin, axis)
  const byMargins = before === after ? 0.5 : Number(before === 'auto')
  // Between two auto margins, a box that is too wide keeps to the start of the line.
  const hasAuto = isHeld && margin[axis].includes('auto') && (free >= 0 || axis === 1 || before !== after)
  return start + orZero(before) + free * (hasAuto ? byMargins : share)
}

/** `anchor` and the result are measured from the card's corner. */
export function placeAbsolutely(anchor: Anchor, within: Container): Placed {
  const [across, down] = [laneOf(0, anchor, within), laneOf(1, anchor, within)]
  const own = sizedIn(anchor.box, [within.width, within.height])
  const { size, margin } = own
  // That fits the lane, and not all of the containing block.
  if (anchor.box.style.width === 'fit-content') size[0] = undefined
  const hasRatio = ratioOf(anchor.box) > 0
  const fillsHeight = down.stretches && !(hasRatio && (across.stretches || size[0] !== undefined))
  const fillsWidth = across.stretches && !(hasRatio && size[1] !== undefined)
  const sized: Sized = { ...own, size: [size[0], fillsHeight ? Math.max(0, down.length - along(margin, 1)) : size[1]] }
  const width = fillsWidth ? limited(own, 0, across.length - along(margin, 0)) : fittedWidth(sized, across.length)
  const placed = atWidth(sized, width)
  return { ...placed, x: offsetAlong(0, across, width, own), y: offsetAlong(1, down, placed.height, own) }
}
