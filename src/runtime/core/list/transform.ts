import { IDENTITY, multiply } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import type { Step } from './steps'

/** The transform after a step, or nothing if the step does not set it. */
export function transformBy(m: Matrix, { type, values }: Step): Matrix | undefined {
  switch (type) {
    case 'translate': return multiply(m, { ...IDENTITY, e: values.x, f: values.y })
    case 'scale': return multiply(m, { ...IDENTITY, a: values.x, d: values.y })
    case 'rotate': {
      const cos = Math.cos(values.angle)
      const sin = Math.sin(values.angle)
      return multiply(m, { a: cos, b: sin, c: -sin, d: cos, e: 0, f: 0 })
    }
    case 'transform': return multiply(m, values)
    case 'setTransform': return values
    case 'resetTransform': return IDENTITY
  }
}

export const transformByAll = (matrix: Matrix, steps: readonly Step[]): Matrix =>
  steps.reduce((current, step) => transformBy(current, step) ?? current, matrix)
