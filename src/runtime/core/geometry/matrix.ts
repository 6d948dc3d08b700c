import type { Point } from './units'

export interface Matrix {
  a: number
  b: number
  c: number
  d: number
  e: number
  f: number
}

export const IDENTITY: Matrix = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 }

export const multiply = (m: Matrix, n: Matrix): Matrix => ({
  a: m.a * n.a + m.c * n.b,
  b: m.b * n.a + m.d * n.b,
  c: m.a * n.c + m.c * n.d,
  d: m.b * n.c + m.d * n.d,
  e: m.a * n.e + m.c * n.f + m.e,
  f: m.b * n.e + m.d * n.f + m.f,
})

/** The point that `m` maps onto `point`. */
export function unproject(m: Matrix, point: Point): Point {
  const determinant = m.a * m.d - m.b * m.c
  const x = point.x - m.e
  const y = point.y - m.f
  return { x: (m.d * x - m.c * y) / determinant, y: (m.a * y - m.b * x) / determinant }
}
