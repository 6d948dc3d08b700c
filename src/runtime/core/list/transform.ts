import { IDENTITY, multiply, rotation, scaling, translation } from '../geometry/matrix'
import type { Matrix } from '../geometry/matrix'
import { closesState, opensState } from './steps'
import type { Step } from './steps'

/** The transform after a step, or nothing if the step does not set it. */
export function transformBy(m: Matrix, { type, values }: Step): Matrix | undefined {
  switch (type) {
    case 'translate': return multiply(m, translation(values.x, values.y))
    case 'scale': return multiply(m, scaling(values.x, values.y))
    case 'rotate': return multiply(m, rotation(values.angle))
    case 'transform': return multiply(m, values)
    case 'setTransform': return values
    case 'resetTransform': return IDENTITY
  }
}

export const transformByAll = (matrix: Matrix, steps: readonly Step[]): Matrix =>
  steps.reduce((current, step) => transformBy(current, step) ?? current, matrix)

/** Maps steps, each with the transform that is in force for it. */
export function mapWithTransform<Value>(steps: readonly Step[], map: (step: Step, matrix: Matrix) => Value): Value[] {
  const saved: Matrix[] = []
  let matrix = IDENTITY
  return steps.map((step) => {
    const before = matrix
    if (opensState(step)) saved.push(matrix)
    matrix = (closesState(step) ? saved.pop() : transformBy(matrix, step)) ?? matrix
    if (step.type === 'reset') [matrix, saved.length] = [IDENTITY, 0]
    return map(step, before)
  })
}
