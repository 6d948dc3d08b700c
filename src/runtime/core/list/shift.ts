import { compile } from './compile'
import type { Step } from './steps'

/** Steps that draw the same, moved by `x, y`. */
export function shifted(steps: readonly Step[], x: number, y: number): Step[] {
  const shift = compile([{ type: 'translate', x, y }])
  return shift.concat(steps.flatMap((step) => {
    const { type, values } = step
    if (type === 'setTransform') return { ...step, values: { ...values, e: values.e + x, f: values.f + y } }
    if (type === 'putImageData') return { ...step, values: { ...values, x: values.x + x, y: values.y + y } }
    return type === 'reset' || type === 'resetTransform' ? [step, ...shift] : step
  }))
}
