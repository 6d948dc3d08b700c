import type { Matrix } from './matrix'

/** Apart from the other matrix code, which more pages load. */
export function invert({ a, b, c, d, e, f }: Matrix): Matrix {
  const size = a * d - b * c
  return { a: d / size, b: -b / size, c: -c / size, d: a / size, e: (c * f - d * e) / size, f: (b * e - a * f) / size }
}
