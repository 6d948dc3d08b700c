import type { PageOrder, Subject, Variant } from '../../core/bridge'
import { compile } from '../../core/list/compile'
import type { OnError } from '../../core/list/errors'
import type { Step } from '../../core/list/steps'
import { renderOrder, toDataUrl } from '../deliver/own'
import { describe } from '../issue/describe'
import { lookOf } from '../issue/variants'
import { withDefaults } from '../order/props'
import { messageOf } from '../order/refusal'
import { findDrawing } from '../site/named'

async function stepsOf(subject: Subject, onSkip: OnError): Promise<readonly Step[]> {
  if ('steps' in subject) return subject.steps
  const drawing = await findDrawing(subject.drawing)
  return compile(await drawing.draw?.(withDefaults(subject.props ?? {}, drawing)) ?? [], onSkip, onSkip)
}

/** The first of an order's pictures in each theme. */
export const samplesOf = ({ variants }: PageOrder): Variant[] =>
  variants.filter(({ theme }, index) => variants.findIndex(other => other.theme === theme) === index)

/** Draws what a page ordered, past the cache, so that the time is a real render's. */
export async function inspect(order: Omit<PageOrder, 'variants'>, variant: Variant): Promise<object> {
  const { subject, purpose } = order
  const warnings = new Set(order.warnings)
  const name = 'drawing' in subject ? subject.drawing : undefined
  try {
    const described = await describe(subject)
    const { source, width, height } = described
    if (!(width > 0 && height > 0)) throw new Error(`Its size is ${width} x ${height}`)
    const steps = await stepsOf(subject, error => warnings.add(error.message))

    const look = lookOf(variant, described, purpose)
    const { bytes, details } = await renderOrder({ source, ...look, strict: false }, { cached: false })
    return {
      ...details,
      purpose,
      name,
      theme: variant.theme,
      image: toDataUrl(bytes),
      instructions: steps.length,
      warnings: [...new Set([...warnings, ...details.warnings])],
    }
  }
  catch (error) {
    return { purpose, name, warnings: [...warnings, messageOf(error)] }
  }
}
