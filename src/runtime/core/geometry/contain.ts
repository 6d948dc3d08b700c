import type { Bounds, Size } from './units'

/** Where `inner` lies within `outer` under `object-fit: contain`. A gap that rounding could have made is closed. */
export function contain(inner: Size, outer: Size): Bounds {
  const scale = Math.min(outer.width / inner.width, outer.height / inner.height)
  const width = inner.width * scale
  const height = inner.height * scale
  const leavesGap = outer.width - width > 1 || outer.height - height > 1
  if (!leavesGap) return { x: 0, y: 0, width: outer.width, height: outer.height }
  return { x: Math.round((outer.width - width) / 2), y: Math.round((outer.height - height) / 2), width, height }
}
