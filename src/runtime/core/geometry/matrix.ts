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

export const translation = (x: number, y: number): Matrix => ({ ...IDENTITY, e: x, f: y })
export const scaling = (x: number, y: number): Matrix => ({ ...IDENTITY, a: x, d: y })

export function rotation(angle: number): Matrix {
  const cos = Math.cos(angle)
  const sin = Math.sin(angle)
  return { a: cos, b: sin, c: -sin, d: cos, e: 0, f: 0 }
}

export function isInvertible({ a, b, c, d, e, f }: Matrix): boolean {
  const determinant = a * d - b * c
  return determinant !== 0 && Number.isFinite(determinant + e + f)
}

export function invert({ a, b, c, d, e, f }: Matrix): Matrix {
  const size = a * d - b * c
  return { a: d / size, b: -b / size, c: -c / size, d: a / size, e: (c * f - d * e) / size, f: (b * e - a * f) / size }
}

export const project = (m: Matrix, { x, y }: Point): Point =>
  ({ x: m.a * x + m.c * y + m.e, y: m.b * x + m.d * y + m.f })

/** The point that `m` maps onto `point`. */
export const unproject = (m: Matrix, point: Point): Point => project(invert(m), point)
