import type { Arc } from './arcs'
import type { Point } from './units'

/** The arc that `arcTo()` draws, or nothing where it draws a straight line. */
export function cornerArc(
  from: Point,
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  radius: number,
): Arc | undefined {
  const back = Math.atan2(from.y - y1, from.x - x1)
  const ahead = Math.atan2(y2 - y1, x2 - x1)
  const bend = Math.sin(ahead - back)
  const lacksALeg = (from.x === x1 && from.y === y1) || (x1 === x2 && y1 === y2)
  if (lacksALeg || Math.abs(bend) < 1e-9) return

  const quarter = Math.sign(bend) * Math.PI / 2
  const reach = radius / Math.abs(bend)
  const centerX = x1 + reach * (Math.cos(back) + Math.cos(ahead))
  const centerY = y1 + reach * (Math.sin(back) + Math.sin(ahead))
  return [centerX, centerY, radius, radius, 0, back - quarter, ahead + quarter, bend > 0]
}
