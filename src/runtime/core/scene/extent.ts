import { invert, isInvertible } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import type { Bounds } from '../geometry/units'

/** A box by its edges. It is empty while `left` is past `right`. */
export interface Extent {
  left: number
  top: number
  right: number
  bottom: number
}

/** Within the integers that V8 stores without a box of their own. */
const FAR = 2 ** 29

export const EVERYWHERE: Extent = { left: -FAR, top: -FAR, right: FAR, bottom: FAR }

export const nowhere = (): Extent => ({ left: 1, top: 1, right: 0, bottom: 0 })

export const toExtent = ({ x, y, width, height }: Bounds): Extent => ({
  left: Math.min(x, x + width),
  top: Math.min(y, y + height),
  right: Math.max(x, x + width),
  bottom: Math.max(y, y + height),
})

export const isEmpty = ({ left, right }: Extent): boolean => left > right

export function overlaps(a: Extent, b: Extent): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top && a.left <= a.right
}

export function grow(extent: Extent, by: Extent): void {
  if (isEmpty(by)) return
  const isFirst = isEmpty(extent)
  extent.left = isFirst ? by.left : Math.min(extent.left, by.left)
  extent.top = isFirst ? by.top : Math.min(extent.top, by.top)
  extent.right = isFirst ? by.right : Math.max(extent.right, by.right)
  extent.bottom = isFirst ? by.bottom : Math.max(extent.bottom, by.bottom)
}

export const widened = ({ left, top, right, bottom }: Extent, by: number): Extent =>
  ({ left: left - by, top: top - by, right: right + by, bottom: bottom + by })

/** Outwards. What is not a number counts as far away. */
export function rounded({ left, top, right, bottom }: Extent): Extent {
  const down = (edge: number): number => edge > -FAR ? Math.min(FAR, Math.floor(edge)) | 0 : -FAR
  const up = (edge: number): number => edge < FAR ? Math.max(-FAR, Math.ceil(edge)) | 0 : FAR
  return { left: down(left), top: down(top), right: up(right), bottom: up(bottom) }
}

export function transformed(extent: Extent, { a, b, c, d, e, f }: Matrix): Extent {
  if (isEmpty(extent)) return extent
  const x = (extent.left + extent.right) / 2
  const y = (extent.top + extent.bottom) / 2
  const across = Math.abs(a) * (extent.right - x) + Math.abs(c) * (extent.bottom - y)
  const down = Math.abs(b) * (extent.right - x) + Math.abs(d) * (extent.bottom - y)
  const center = { x: a * x + c * y + e, y: b * x + d * y + f }
  return { left: center.x - across, top: center.y - down, right: center.x + across, bottom: center.y + down }
}

/** The extent that a matrix maps onto the given one. */
export function untransformed(extent: Extent, matrix: Matrix): Extent {
  if (!isInvertible(matrix)) return EVERYWHERE
  return transformed(extent, invert(matrix))
}
